package io.refold.container.frame;

/** A CRC is linear, so what further bytes do to the difference between two depends only on their number. */
public final class CrcShift {
    /** Castagnoli's polynomial, with the highest power in the lowest bit, as in the register. */
    public static final int POLYNOMIAL = 0x82F63B78;

    /** That of the plain CRC-32. */
    public static final int IEEE = 0xEDB88320;

    private static final int ONE = 1 << 31;

    private CrcShift() {}

    /** Returns what a difference becomes when both CRCs take the same further bytes: a product with x^(8 count). */
    public static int after(int difference, long count) {
        return after(difference, count, POLYNOMIAL);
    }

    public static int after(int difference, long count, int polynomial) {
        int product = difference;
        int power = ONE >>> 8;
        for (long rest = count; rest > 0; rest >>>= 1) {
            if ((rest & 1) != 0) {
                product = multiply(product, power, polynomial);
            }
            power = multiply(power, power, polynomial);
        }
        return product;
    }

    private static int multiply(int left, int right, int polynomial) {
        int product = 0;
        int term = right;
        for (int bits = left; bits != 0; bits <<= 1) {
            product ^= bits < 0 ? term : 0;
            term = (term >>> 1) ^ ((term & 1) == 0 ? 0 : polynomial);
        }
        return product;
    }
}
