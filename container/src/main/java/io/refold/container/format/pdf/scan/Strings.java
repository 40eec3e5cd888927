package io.refold.container.format.pdf.scan;

import io.refold.container.bytes.ByteSink;

/** PDF's strings, in brackets or in hex. */
final class Strings {
    private static final String ESCAPES = "nrtbf";
    private static final String ESCAPED = "\n\r\t\b\f";

    private Strings() {}

    /** Returns the place after the string whose opening bracket is at {@code open}. */
    static int skip(byte[] bytes, int open, int limit) {
        int at = open + 1;
        for (int depth = 1; depth > 0 && at < limit; at++) {
            depth += bytes[at] == '(' ? 1 : bytes[at] == ')' ? -1 : 0;
            at += bytes[at] == '\\' ? 1 : 0;
        }
        return Math.min(at, limit);
    }

    /** Returns the bytes that a string stands for, or none if no string begins here. */
    static byte[] read(byte[] bytes, int open, int limit) {
        if (open >= limit || (bytes[open] != '(' && bytes[open] != '<')) {
            return new byte[0];
        }
        return bytes[open] == '('
                ? unescape(bytes, open + 1, skip(bytes, open, limit) - 1)
                : hex(bytes, open + 1, limit);
    }

    private static byte[] hex(byte[] bytes, int from, int limit) {
        ByteSink string = new ByteSink();
        int high = -1;
        for (int at = from; at < limit && bytes[at] != '>'; at++) {
            int digit = Character.digit(bytes[at], 16);
            if (digit >= 0 && high >= 0) {
                string.put(16 * high + digit);
                high = -1;
            } else if (digit >= 0) {
                high = digit;
            }
        }
        return (high < 0 ? string : string.put(16 * high)).toArray();
    }

    private static byte[] unescape(byte[] bytes, int from, int to) {
        ByteSink string = new ByteSink();
        for (int at = from; at < to; ) {
            int octet = bytes[at++];
            if (octet != '\\' || at == to) {
                string.put(octet);
            } else if (Character.digit(bytes[at], 8) >= 0) {
                int value = 0;
                for (int end = Math.min(at + 3, to); at < end && Character.digit(bytes[at], 8) >= 0; at++) {
                    value = 8 * value + bytes[at] - '0';
                }
                string.put(value);
            } else if (bytes[at] == '\r' || bytes[at] == '\n') {
                at += bytes[at] == '\r' && at + 1 < to && bytes[at + 1] == '\n' ? 2 : 1;
            } else {
                int escape = ESCAPES.indexOf(bytes[at]);
                string.put(escape < 0 ? bytes[at] : ESCAPED.charAt(escape));
                at++;
            }
        }
        return string.toArray();
    }
}
