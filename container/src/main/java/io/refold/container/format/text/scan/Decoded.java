package io.refold.container.format.text.scan;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.text.Radix;
import java.util.Arrays;

/**
 * The bytes that some digits stand for, as far as spelling them again gives the same digits.
 *
 * @param digits how many digits that is
 * @param whole whether they are whole groups with nothing wrong after them, so that more may follow
 */
record Decoded(Slice bytes, int digits, boolean variant, boolean whole) {
    private static final byte[] BASE64_VALUES = values(Radix.BASE64.alphabet());

    /** A last, short group is decoded only if the digits are known to end here. */
    static Decoded of(Radix radix, Slice digits, boolean last) {
        return switch (radix) {
            case BASE64 -> base64(digits, last);
            case ASCII85 -> ascii85(digits, last);
            case HEX -> hex(digits);
        };
    }

    private static Decoded base64(Slice digits, boolean last) {
        byte[] source = digits.array();
        byte[] bytes = new byte[digits.length() / 4 * 3 + 2];
        int size = 0;
        int at = digits.offset();
        for (; at + 4 <= digits.end(); at += 4) {
            int group = (BASE64_VALUES[source[at]] << 18)
                    | (BASE64_VALUES[source[at + 1]] << 12)
                    | (BASE64_VALUES[source[at + 2]] << 6)
                    | BASE64_VALUES[source[at + 3]];
            if (group < 0) {
                break;
            }
            bytes[size++] = (byte) (group >> 16);
            bytes[size++] = (byte) (group >> 8);
            bytes[size++] = (byte) group;
        }
        Slice rest = digits.from(at - digits.offset());
        Decoded groups = new Decoded(new Slice(bytes, 0, size), at - digits.offset(), false, rest.length() < 4);
        int group = 0;
        int count = 0;
        for (; count < Math.min(3, rest.length()) && source[at + count] != '='; count++) {
            group |= BASE64_VALUES[source[at + count]] << (18 - 6 * count);
        }
        if (count < 2 || (groups.whole && !last)) {
            return groups;
        }
        bytes[size] = (byte) (group >> 16);
        bytes[size + 1] = (byte) (group >> 8);
        return groups.withTail(Radix.BASE64, count - 1, rest, rest.length() < 4);
    }

    private static Decoded ascii85(Slice digits, boolean last) {
        byte[] source = digits.array();
        byte[] bytes = new byte[digits.length() / 5 * 4 + 4 * count(digits, 'z') + 4];
        int size = 0;
        boolean shortZeros = false;
        boolean longZeros = false;
        int at = digits.offset();
        while (at < digits.end()) {
            if (source[at] == 'z' && !longZeros) {
                shortZeros = true;
                at++;
            } else {
                long group = digits.end() - at < 5 ? -1 : group85(source, at, 5);
                if (group >>> 32 != 0 || (group == 0 && shortZeros)) {
                    break;
                }
                longZeros |= group == 0;
                Bytes.putIntBe(bytes, size, (int) group);
                at += 5;
            }
            size += 4;
        }
        Slice rest = digits.from(at - digits.offset());
        Decoded groups = new Decoded(new Slice(bytes, 0, size), at - digits.offset(), longZeros, rest.length() < 5);
        if (!last || !groups.whole || rest.length() < 2) {
            return groups;
        }
        Bytes.putIntBe(bytes, size, (int) group85(source, at, rest.length()));
        return groups.withTail(Radix.ASCII85, rest.length() - 1, rest, longZeros);
    }

    /** Missing digits count as the highest. Returns -1 if one is "z". */
    private static long group85(byte[] source, int at, int count) {
        long group = 0;
        for (int i = 0; i < 5; i++) {
            int digit = i < count ? source[at + i] : 'u';
            if (digit == 'z') {
                return -1;
            }
            group = group * 85 + digit - '!';
        }
        return group;
    }

    private static Decoded hex(Slice digits) {
        byte[] source = digits.array();
        byte[] bytes = new byte[digits.length() / 2];
        boolean upper = false;
        boolean lower = false;
        int size = 0;
        for (int at = digits.offset(); size < bytes.length; at += 2) {
            int high = source[at];
            int low = source[at + 1];
            boolean hasLower = high >= 'a' || low >= 'a';
            upper |= (high >= 'A' && high < 'a') || (low >= 'A' && low < 'a');
            if (upper && (lower || hasLower)) {
                break;
            }
            lower |= hasLower;
            bytes[size++] = (byte) ((Character.digit(high, 16) << 4) | Character.digit(low, 16));
        }
        return new Decoded(new Slice(bytes, 0, size), 2 * size, lower, size == bytes.length);
    }

    /** Adds the bytes of a short group, which stand next in the array, if they are spelt as the digits are. */
    private Decoded withTail(Radix radix, int count, Slice rest, boolean tailVariant) {
        Slice spelt = radix.spell(new Slice(bytes.array(), bytes.length(), count), tailVariant);
        return spelt.length() <= rest.length() && spelt.sameBytes(rest.slice(0, spelt.length()))
                ? new Decoded(
                        new Slice(bytes.array(), 0, bytes.length() + count),
                        digits + spelt.length(),
                        tailVariant,
                        false)
                : new Decoded(bytes, digits, variant, false);
    }

    private static int count(Slice digits, char digit) {
        int count = 0;
        for (int at = digits.offset(); at < digits.end(); at++) {
            count += digits.array()[at] == digit ? 1 : 0;
        }
        return count;
    }

    private static byte[] values(String alphabet) {
        byte[] values = new byte[128];
        Arrays.fill(values, (byte) -1);
        for (int i = 0; i < alphabet.length(); i++) {
            values[alphabet.charAt(i)] = (byte) i;
        }
        return values;
    }
}
