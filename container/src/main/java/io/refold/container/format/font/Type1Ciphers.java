package io.refold.container.format.font;

import io.refold.container.bytes.Ascii;

/** The two fixed ciphers of Type 1 fonts: eexec over the private part, and another over each charstring in it. */
public final class Type1Ciphers {
    public static final int EEXEC_KEY = 55665;

    private static final int CHARSTRING_KEY = 4330;

    private Type1Ciphers() {}

    /** Encrypts or decrypts in place. */
    public static void apply(byte[] bytes, int from, int to, int firstKey, boolean encrypt) {
        int key = firstKey;
        for (int at = from; at < to; at++) {
            int given = bytes[at] & 0xFF;
            int made = given ^ (key >>> 8);
            bytes[at] = (byte) made;
            key = ((((encrypt ? made : given) + key) * 52845) + 22719) & 0xFFFF;
        }
    }

    /** Does the same to the N bytes after each "N RD " or "N -| ". The text around them stays, so both ways agree. */
    public static void applyToCharstrings(byte[] bytes, int length, boolean encrypt) {
        int textStart = 0;
        for (int at = 0; at + 4 <= length; at++) {
            if (bytes[at] == ' '
                    && bytes[at + 3] == ' '
                    && ((bytes[at + 1] == 'R' && bytes[at + 2] == 'D')
                            || (bytes[at + 1] == '-' && bytes[at + 2] == '|'))) {
                int count = Ascii.number(bytes, Ascii.skipDigitsBack(bytes, textStart, at), at);
                if (count >= 0 && count <= length - at - 4) {
                    textStart = at + 4 + count;
                    apply(bytes, at + 4, textStart, CHARSTRING_KEY, encrypt);
                    at = textStart - 1;
                }
            }
        }
    }
}
