package io.refold.container.format.pdf.scan;

import io.refold.container.bytes.Ascii;
import io.refold.container.format.pdf.Syntax;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A stream's dictionary, read loosely: the keys of inner dictionaries count as its own. A mistake only costs size. */
final class Dictionary {
    private static final int MAX_LENGTH = 64 << 10;

    /** The short names that inline images use. Writers use those of the filters in other streams too. */
    private static final Map<String, String> FULL_KEYS = Map.of(
            "W", "Width",
            "H", "Height",
            "BPC", "BitsPerComponent",
            "CS", "ColorSpace",
            "F", "Filter",
            "IM", "ImageMask");

    private static final Map<String, String> FULL_VALUES = Map.ofEntries(
            Map.entry("G", "DeviceGray"),
            Map.entry("RGB", "DeviceRGB"),
            Map.entry("CMYK", "DeviceCMYK"),
            Map.entry("I", "Indexed"),
            Map.entry("AHx", "ASCIIHexDecode"),
            Map.entry("A85", "ASCII85Decode"),
            Map.entry("LZW", "LZWDecode"),
            Map.entry("Fl", "FlateDecode"),
            Map.entry("RL", "RunLengthDecode"),
            Map.entry("CCF", "CCITTFaxDecode"),
            Map.entry("DCT", "DCTDecode"));

    final int objectNumber;
    final int generation;
    private final byte[] bytes;
    private final int end;

    /** For each name, where what follows its first occurrence begins. */
    private final Map<String, Integer> valueAt = new HashMap<>();

    Dictionary(int objectNumber, int generation, byte[] bytes, int start, int end) {
        this.generation = generation;
        this.objectNumber = objectNumber;
        this.bytes = bytes;
        this.end = Math.min(end, start + MAX_LENGTH);
        for (int at = start; at < this.end; at++) {
            if (bytes[at] == '/') {
                int nameEnd = Syntax.skipRegular(bytes, at + 1, this.end);
                valueAt.putIfAbsent(text(at + 1, nameEnd), Ascii.skipSpaces(bytes, nameEnd, this.end));
            } else if (bytes[at] == '(') {
                at = Strings.skip(bytes, at, this.end) - 1;
            }
        }
    }

    /** Reads an inline image's dictionary, whose short keys it also knows by their full names. */
    static Dictionary inline(byte[] bytes, int start, int end) {
        Dictionary dictionary = new Dictionary(0, 0, bytes, start, end);
        FULL_KEYS.forEach((key, full) -> {
            if (dictionary.has(key)) {
                dictionary.valueAt.put(full, dictionary.indexOf(key));
            }
        });
        return dictionary;
    }

    /** Tells whether a name occurs, as a key or as a value. */
    boolean has(String name) {
        return valueAt.containsKey(name);
    }

    /** Returns where a key's value begins in the array. */
    int indexOf(String key) {
        return valueAt.getOrDefault(key, end);
    }

    /** Returns a key's number, or the default if it has none or only a reference to one. */
    int number(String key, int otherwise) {
        int start = indexOf(key);
        int numberEnd = Ascii.skipDigits(bytes, start, end);
        int following = Ascii.skipSpaces(bytes, numberEnd, end);
        int value = Ascii.plainNumber(bytes, start, numberEnd);
        return value < 0 || (following < end && Ascii.isDigit(bytes[following])) ? otherwise : value;
    }

    /** Returns the low 32 bits of a key's number, which may be negative. */
    int wrapped(String key) {
        int at = indexOf(key);
        boolean negative = at < end && bytes[at] == '-';
        int value = 0;
        for (at += negative ? 1 : 0; at < end && Ascii.isDigit(bytes[at]); at++) {
            value = 10 * value + bytes[at] - '0';
        }
        return negative ? -value : value;
    }

    boolean isFalse(String key) {
        return indexOf(key) < end && bytes[indexOf(key)] == 'f';
    }

    /** Returns a key's string, or the one that its array begins with. */
    byte[] string(String key) {
        return Strings.read(bytes, firstElement(key), end);
    }

    /** Returns the numbers that a key's array begins with, or the two of its reference. */
    List<Integer> numbers(String key) {
        List<Integer> numbers = new ArrayList<>();
        for (int at = firstElement(key); ; ) {
            int start = Ascii.skipSpaces(bytes, at, end);
            at = Ascii.skipDigits(bytes, start, end);
            int value = Ascii.number(bytes, start, at);
            if (value < 0) {
                return numbers;
            }
            numbers.add(value);
        }
    }

    /** Returns a key's name, or the names that its array begins with. */
    List<String> names(String key) {
        List<String> names = new ArrayList<>();
        int at = firstElement(key);
        boolean array = at > indexOf(key);
        while (at < end && bytes[at] == '/' && (array || names.isEmpty())) {
            int nameEnd = Syntax.skipRegular(bytes, at + 1, end);
            String name = text(at + 1, nameEnd);
            names.add(FULL_VALUES.getOrDefault(name, name));
            at = Ascii.skipSpaces(bytes, nameEnd, end);
        }
        return names;
    }

    private int firstElement(String key) {
        int at = indexOf(key);
        return at < end && bytes[at] == '[' ? Ascii.skipSpaces(bytes, at + 1, end) : at;
    }

    private String text(int from, int to) {
        return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
    }
}
