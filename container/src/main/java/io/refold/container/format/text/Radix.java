package io.refold.container.format.text;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.Slice;
import java.util.Base64;

/** The ways of spelling bytes as text. Each has two variants. */
public enum Radix {
    /** Variant 0 pads the last group with "=", and variant 1 does not. */
    BASE64("base64", "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", "="),
    /** Variant 0 spells four zero bytes "z", and variant 1 "!!!!!". */
    ASCII85("ascii85", "!\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstu", "z"),
    /** Variant 0 is in upper case, and variant 1 in lower. */
    HEX("hex", "0123456789ABCDEF", "abcdef");

    private final String format;
    private final String alphabet;

    /** One character for each byte: 1 if it is a digit in either variant. */
    private final String isDigit;

    Radix(String format, String alphabet, String otherDigits) {
        this.format = format;
        this.alphabet = alphabet;
        char[] table = new char[256];
        for (byte digit : Ascii.of(alphabet + otherDigits)) {
            table[digit] = 1;
        }
        isDigit = new String(table);
    }

    public String format() {
        return format;
    }

    public String alphabet() {
        return alphabet;
    }

    public int skipDigits(byte[] bytes, int from, int limit) {
        int at = from;
        while (at < limit && isDigit.charAt(bytes[at] & 0xFF) != 0) {
            at++;
        }
        return at;
    }

    public Slice spell(Slice bytes, boolean variant) {
        return switch (this) {
            case BASE64 ->
                Slice.of(
                        (variant ? Base64.getEncoder().withoutPadding() : Base64.getEncoder()).encode(bytes.toArray()));
            case ASCII85 -> spellAscii85(bytes, variant);
            case HEX -> spellHex(bytes, variant);
        };
    }

    private static Slice spellAscii85(Slice bytes, boolean longZeros) {
        byte[] source = bytes.array();
        byte[] digits = new byte[bytes.length() / 4 * 5 + 5];
        int size = 0;
        for (int at = bytes.offset(); at < bytes.end(); at += 4) {
            int count = Math.min(4, bytes.end() - at);
            long group = 0;
            for (int i = 0; i < 4; i++) {
                group = (group << 8) | (i < count ? source[at + i] & 0xFF : 0);
            }
            if (group == 0 && count == 4 && !longZeros) {
                digits[size++] = 'z';
            } else {
                for (int i = 4; i >= 0; i--, group /= 85) {
                    digits[size + i] = (byte) ('!' + group % 85);
                }
                size += count + 1;
            }
        }
        return new Slice(digits, 0, size);
    }

    private static Slice spellHex(Slice bytes, boolean lowerCase) {
        byte[] alphabet = Ascii.of(lowerCase ? "0123456789abcdef" : HEX.alphabet);
        byte[] digits = new byte[2 * bytes.length()];
        for (int i = 0; i < bytes.length(); i++) {
            int octet = bytes.array()[bytes.offset() + i];
            digits[2 * i] = alphabet[(octet >> 4) & 15];
            digits[2 * i + 1] = alphabet[octet & 15];
        }
        return Slice.of(digits);
    }
}
