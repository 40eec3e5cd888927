package io.refold.container.format.text.scan;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.Slice;
import io.refold.container.format.text.Radix;
import io.refold.container.scan.Magic;
import java.nio.charset.StandardCharsets;

/** The first digits of what may be Base64 or hex, and what they tell. */
record FirstDigits(Radix radix, Paragraph paragraph) {
    private static final int LENGTH = 640;

    /** Base64 hardly ever has so many hex digits in a row, unless all are the letter for zero. */
    private static final int SURELY_HEX = 40;

    /** Of its 65 digits, Base64 of anything dense uses nearly all, and lists of names far fewer. */
    private static final int DENSE_VARIETY = 52;

    private static final int SPARSE_VARIETY = 24;

    /** A map is as if of fewer digits than this, all equally common. Noise has 16. */
    private static final int MAP_VARIETY = 10;

    /** Two samples of the same sixteen digits differ by this chi-square or more about once in 10,000 times. */
    private static final int ALIKE = 44;

    static FirstDigits at(byte[] bytes, int at, int limit) {
        Paragraph base64 = Paragraph.read(Radix.BASE64, bytes, at, LENGTH, limit);
        Slice digits = base64.digits();
        return isHex(digits.array(), digits.offset(), digits.end())
                ? new FirstDigits(Radix.HEX, Paragraph.read(Radix.HEX, bytes, at, LENGTH, limit))
                : new FirstDigits(Radix.BASE64, base64);
    }

    static boolean isHex(byte[] bytes, int at, int limit) {
        boolean hasNumeral = false;
        int end = Radix.HEX.skipDigits(bytes, at, Math.min(limit, at + SURELY_HEX));
        for (int i = at; i < end; i++) {
            hasNumeral |= Ascii.isDigit(bytes[i]);
        }
        return hasNumeral && end == at + SURELY_HEX;
    }

    int count() {
        return paragraph.digits().length();
    }

    boolean hasMagic() {
        Slice bytes = bytes();
        return Magic.at(bytes.array(), bytes.offset(), bytes.end()) != null;
    }

    /** Tells whether the bytes are UTF-8 with next to no faults or control characters. */
    boolean holdsText() {
        String text = new String(bytes().toArray(), StandardCharsets.UTF_8);
        int odd = 0;
        for (int i = 0; i < text.length(); i++) {
            char character = text.charAt(i);
            odd += character == '\uFFFD' || (character < ' ' && !Ascii.isSpace(character)) ? 1 : 0;
        }
        return odd < text.length() / 16;
    }

    /** Tells whether lines hold whole groups, and the digits are too varied for numbers or names. */
    boolean isVaried() {
        int[] counts = new int[128];
        int used = 0;
        int numerals = 0;
        for (byte digit : paragraph.digits().toArray()) {
            used += counts[digit]++ == 0 ? 1 : 0;
            numerals += Ascii.isDigit(digit) ? 1 : 0;
        }
        int width = paragraph.lines().width();
        if (radix == Radix.HEX) {
            return width % 2 == 0 && numerals < count();
        }
        boolean sparse = counts['A'] > count() / 3;
        return width % 4 == 0 && used >= (sparse ? SPARSE_VARIETY : DENSE_VARIETY);
    }

    /**
     * Tells whether hex digits may stand each for itself, as in a game's maps and sprites. The halves of real bytes are
     * either noise or unlike each other, but these have the same few favourites at even and odd places.
     */
    boolean isMap() {
        if (radix != Radix.HEX) {
            return false;
        }
        int[] counts = new int[2 * 128];
        byte[] digits = paragraph.digits().toArray();
        for (int i = 0; i < digits.length; i++) {
            counts[(2 * digits[i]) + (i & 1)]++;
        }
        double chiSquare = 0;
        long collisions = 0;
        for (int even = 0; even < counts.length; even += 2) {
            int both = counts[even] + counts[even + 1];
            int lead = counts[even] - counts[even + 1];
            chiSquare += lead * lead / Math.max(both, 1.0);
            collisions += (long) both * both;
        }
        return chiSquare < ALIKE && collisions * MAP_VARIETY > (long) count() * count();
    }

    private Slice bytes() {
        return Decoded.of(radix, paragraph.digits(), false).bytes();
    }
}
