package io.refold.container.format.symbols;

/**
 * Divides by a symbol's frequency with one multiplication, and exactly (Granlund and Montgomery, "Division by invariant
 * integers using multiplication", 1994).
 */
final class Quotients {
    /** For each divisor: 2^(64 + shift) / divisor, rounded up, less 2^64 so that it fits a signed long. */
    private static final long[] RECIPROCALS = new long[(1 << Odds.PRECISION) + 1];

    static {
        for (int divisor = 1; divisor < RECIPROCALS.length; divisor++) {
            long top = 1L << (32 + shift(divisor));
            RECIPROCALS[divisor] = ((top / divisor) << 32) + ((((top % divisor) << 32) + divisor - 1) / divisor);
        }
    }

    private Quotients() {}

    /** The dividend is not negative, and the divisor is from 1 to 2^{@value Odds#PRECISION}. */
    static long of(long dividend, int divisor) {
        // Adding the dividend gives the reciprocal its 2^64 back.
        return (Math.multiplyHigh(dividend, RECIPROCALS[divisor]) + dividend) >>> shift(divisor);
    }

    private static int shift(int divisor) {
        return 31 - Integer.numberOfLeadingZeros((divisor - 1) | 1);
    }
}
