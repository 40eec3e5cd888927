package io.refold.container.format.lzw;

/**
 * How a format writes LZW codes.
 *
 * @param rootBits the bits in a symbol, 2 to 8
 * @param highBitFirst whether codes fill bytes from the top, as in TIFF and PDF
 * @param early whether codes grow wider one code before they must
 */
public record LzwDialect(int rootBits, boolean highBitFirst, boolean early) {
    public static final int MAX_WIDTH = 12;
    public static final int TABLE_SIZE = 1 << MAX_WIDTH;

    /** The code of a string as long as the table allows is at most this many times shorter than the string. */
    public static final int MAX_EXPANSION = TABLE_SIZE * Byte.SIZE / MAX_WIDTH + 1;

    public static boolean hasRootBits(int bits) {
        return bits >= 2 && bits <= Byte.SIZE;
    }

    public static LzwDialect gif(int rootBits) {
        return new LzwDialect(rootBits, false, false);
    }

    public int clear() {
        return 1 << rootBits;
    }

    public int end() {
        return clear() + 1;
    }

    public int firstFree() {
        return clear() + 2;
    }

    /** Returns the bits in the code that follows so many strings since a clear. A decoder's table is one behind. */
    public int width(int strings) {
        int next = firstFree() + Math.max(strings - 1, 0) + (early ? 1 : 0);
        return Math.min(MAX_WIDTH, Integer.SIZE - Integer.numberOfLeadingZeros(next));
    }
}
