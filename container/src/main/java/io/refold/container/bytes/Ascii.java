package io.refold.container.bytes;

import java.nio.charset.StandardCharsets;

/** Words and numbers in byte arrays. Transforms rely on these, so their behaviour is part of the format. */
public final class Ascii {
    private Ascii() {}

    public static byte[] of(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    public static boolean isDigit(int octet) {
        return octet >= '0' && octet <= '9';
    }

    /** Tells whether a byte is a space, tab, line feed, form feed or carriage return. */
    public static boolean isSpace(int octet) {
        return octet == ' ' || octet == '\n' || octet == '\r' || octet == '\t' || octet == '\f';
    }

    public static int skipSpaces(byte[] bytes, int from, int limit) {
        int at = from;
        while (at < limit && isSpace(bytes[at])) {
            at++;
        }
        return at;
    }

    public static int skipDigits(byte[] bytes, int from, int limit) {
        int at = from;
        while (at < limit && isDigit(bytes[at])) {
            at++;
        }
        return at;
    }

    /** Returns where the digits that end at {@code end} begin, going back no further than {@code start}. */
    public static int skipDigitsBack(byte[] bytes, int start, int end) {
        int at = end;
        while (at > start && isDigit(bytes[at - 1])) {
            at--;
        }
        return at;
    }

    /** Returns the value of a run of digits, or -1 unless there are one to nine. */
    public static int number(byte[] bytes, int from, int to) {
        if (to <= from || to - from > 9) {
            return -1;
        }
        int value = 0;
        for (int at = from; at < to; at++) {
            value = value * 10 + bytes[at] - '0';
        }
        return value;
    }

    /** The same, but also -1 if the number has a needless leading zero. */
    public static int plainNumber(byte[] bytes, int from, int to) {
        return to - from > 1 && bytes[from] == '0' ? -1 : number(bytes, from, to);
    }

    /** Returns where a short word first stands between two indexes, or -1. */
    public static int find(byte[] bytes, int from, int limit, byte[] word) {
        byte first = word[0];
        byte last = word[word.length - 1];
        for (int at = from, end = limit - word.length; at <= end; at++) {
            if (bytes[at] == first && bytes[at + word.length - 1] == last && Bytes.startsWith(bytes, at, limit, word)) {
                return at;
            }
        }
        return -1;
    }
}
