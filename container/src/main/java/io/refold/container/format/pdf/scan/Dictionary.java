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

    final int objectNumber;
    private final byte[] bytes;
    private final int end;

    /** For each name, where what follows its first occurrence begins. */
    private final Map<String, Integer> valueAt = new HashMap<>();

    Dictionary(int objectNumber, byte[] bytes, int start, int end) {
        this.objectNumber = objectNumber;
        this.bytes = bytes;
        this.end = Math.min(end, start + MAX_LENGTH);
        for (int at = start; at < this.end; at++) {
            if (bytes[at] == '/') {
                int nameEnd = Syntax.skipRegular(bytes, at + 1, this.end);
                valueAt.putIfAbsent(text(at + 1, nameEnd), Ascii.skipSpaces(bytes, nameEnd, this.end));
            }
        }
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
        return value < 0 || following < end && Ascii.isDigit(bytes[following]) ? otherwise : value;
    }

    /** Returns a key's array of numbers, as far as it is one. */
    List<Integer> numbers(String key) {
        List<Integer> numbers = new ArrayList<>();
        int at = indexOf(key);
        if (at < end && bytes[at++] == '[') {
            while (true) {
                int start = Ascii.skipSpaces(bytes, at, end);
                at = Ascii.skipDigits(bytes, start, end);
                int value = Ascii.number(bytes, start, at);
                if (value < 0) {
                    break;
                }
                numbers.add(value);
            }
        }
        return numbers;
    }

    /** Returns a key's name, or the names that its array begins with. */
    List<String> names(String key) {
        List<String> names = new ArrayList<>();
        int at = indexOf(key);
        boolean array = at < end && bytes[at] == '[';
        at = Ascii.skipSpaces(bytes, array ? at + 1 : at, end);
        while (at < end && bytes[at] == '/' && (array || names.isEmpty())) {
            int nameEnd = Syntax.skipRegular(bytes, at + 1, end);
            names.add(text(at + 1, nameEnd));
            at = Ascii.skipSpaces(bytes, nameEnd, end);
        }
        return names;
    }

    private String text(int from, int to) {
        return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
    }
}
