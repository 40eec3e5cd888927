package io.refold.container.format.pdf.page;

import io.refold.container.bytes.FixedSink;
import io.refold.container.bytes.Refusal;

/**
 * How a page's writer spells numbers and glyphs. Numbers are held in billionths.
 *
 * @param minDecimals how many decimals are written even if they are zeros
 * @param barePoint whether a half is ".5" rather than "0.5"
 * @param lowerCase of hex digits
 * @param wideGlyphs whether a glyph has four hex digits rather than two
 */
public record WriterStyle(int minDecimals, boolean barePoint, boolean lowerCase, boolean wideGlyphs) {
    public static final int DECIMALS = 9;

    private static final long[] POWERS_OF_TEN = {
        1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000
    };

    static WriterStyle fromByte(int octet) {
        if (octet >> 3 > DECIMALS) {
            throw Refusal.unknown("page style", octet);
        }
        return new WriterStyle(octet >> 3, (octet & 4) != 0, (octet & 2) != 0, (octet & 1) != 0);
    }

    public static long powerOfTen(int exponent) {
        return POWERS_OF_TEN[exponent];
    }

    public int toByte() {
        return (minDecimals << 3) | (barePoint ? 4 : 0) | (lowerCase ? 2 : 0) | (wideGlyphs ? 1 : 0);
    }

    public int glyphDigits() {
        return wideGlyphs ? 4 : 2;
    }

    void putNumber(FixedSink sink, long billionths) {
        if (billionths < 0) {
            sink.put('-');
        }
        long whole = Math.abs(billionths / 1_000_000_000);
        int fraction = (int) Math.abs(billionths % 1_000_000_000);
        int decimals = fraction == 0 ? minDecimals : DECIMALS;
        for (; decimals > minDecimals && fraction % 10 == 0; decimals--) {
            fraction /= 10;
        }
        if (whole > 0 || !barePoint || decimals == 0) {
            sink.putDecimal(whole);
        }
        if (decimals > 0) {
            sink.put('.');
            sink.putDecimal(fraction, decimals);
        }
    }

    void putGlyph(FixedSink sink, int glyph) {
        String digits = lowerCase ? "0123456789abcdef" : "0123456789ABCDEF";
        for (int shift = 4 * glyphDigits() - 4; shift >= 0; shift -= 4) {
            sink.put(digits.charAt((glyph >> shift) & 15));
        }
    }
}
