package io.refold.container.parity;

/** PAR2's field of 16-bit words, in which adding is exclusive or. */
final class Galois {
    /** x^16 + x^12 + x^3 + x + 1, without its highest term. */
    static final int POLYNOMIAL = 0x100B;

    /** How many elements are not zero. They are the powers of 2. */
    static final int ORDER = 0xFFFF;

    /** So many numbers below the order have no factor in common with it, and each slice needs its own. */
    static final int MAX_SLICES = 32_768;

    /** Twice over, so that a sum of two logarithms needs no remainder. */
    private static final char[] POWERS = new char[2 * ORDER];

    private static final char[] LOGARITHMS = new char[ORDER + 1];
    private static final char[] SLICE_LOGARITHMS = new char[MAX_SLICES];

    static {
        char power = 1;
        for (int n = 0, slices = 0; n < ORDER; n++) {
            POWERS[n] = power;
            POWERS[n + ORDER] = power;
            LOGARITHMS[power] = (char) n;
            power = (char) ((power << 1) ^ ((power >> 15) * POLYNOMIAL));
            if (n % 3 != 0 && n % 5 != 0 && n % 17 != 0 && n % 257 != 0) {
                SLICE_LOGARITHMS[slices++] = (char) n;
            }
        }
        assert power == 1 : "the powers of 2 come round after ORDER steps";
    }

    private Galois() {}

    /** Returns the factor that a slice has in the recovery slice with an exponent below {@link #ORDER}. */
    static char factor(int slice, int exponent) {
        return POWERS[(int) ((long) SLICE_LOGARITHMS[slice] * exponent % ORDER)];
    }

    static char multiply(char left, char right) {
        return left == 0 || right == 0 ? 0 : POWERS[LOGARITHMS[left] + LOGARITHMS[right]];
    }

    static char inverse(char element) {
        assert element != 0;
        return POWERS[ORDER - LOGARITHMS[element]];
    }
}
