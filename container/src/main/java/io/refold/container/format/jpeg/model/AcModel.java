package io.refold.container.format.jpeg.model;

import io.refold.core.coder.ArithmeticCoder;

/**
 * Codes a block's AC coefficients in three bands: the interior, the top row, the left column. The edges come last
 * because, with the interior known, the borders of the neighbouring blocks nearly give them away.
 */
abstract sealed class AcModel permits FastModel, StrongModel {
    static final int TABLE = SizeCoder.TABLE;
    static final long INTERIOR = ~(Zigzag.ROW[0] | Zigzag.COLUMN[0] | 1);

    private static final long[] BANDS = {INTERIOR, Zigzag.ROW[0], Zigzag.COLUMN[0]};

    final SizeCoder sizes;
    final BitModel signs;
    final BitModel mantissas;
    /** How often this block's signs have lately matched the previous component's, from -64 to 63. */
    int agreement;

    AcModel(SizeCoder sizes, int signSlots, int mantissaSlots) {
        this.sizes = sizes;
        signs = new BitModel(signSlots);
        mantissas = new BitModel(mantissaSlots);
    }

    final void reset() {
        sizes.reset();
        sizes.presumeSizesFollow(1, 5);
        sizes.presumeSizesFollow(2, 5);
        signs.clear();
        mantissas.clear();
    }

    final void code(ArithmeticCoder coder, Neighbourhood at) {
        sizes.updateRates();
        agreement = 0;
        for (int band = 0; band < BANDS.length; band++) {
            codeBand(coder, at, band);
        }
        at.plane.nonZero()[at.block] = at.found;
    }

    /** Codes the size of coefficient {@code k}, the first in {@code rest}. */
    abstract int codeSize(
            ArithmeticCoder coder, Neighbourhood at, long rest, int k, int band, int size, boolean mayEnd);

    /** Codes the sign and the mantissa of a value whose size is known, and returns the value. */
    abstract int codeValue(ArithmeticCoder coder, Neighbourhood at, int k, int band, int size, int value);

    private void codeBand(ArithmeticCoder coder, Neighbourhood at, int band) {
        short[] coefficients = at.plane.coefficients();
        long nonZero = at.plane.nonZero()[at.block];
        boolean mayEnd = true;
        for (long rest = BANDS[band]; rest != 0; rest &= rest - 1) {
            int k = Long.numberOfTrailingZeros(rest);
            int value = coefficients[64 * at.block + k];
            // ENDS is all ones, which spares an unpredictable branch.
            int size = SizeCoder.sizeOf(value) | Long.bitCount(nonZero & rest) - 1 >> 31;
            size = codeSize(coder, at, rest, k, band, size, mayEnd);
            mayEnd = size > 0;
            if (mayEnd) {
                value = codeValue(coder, at, k, band, size, value);
                at.found |= 1L << k;
                at.record(k, value, Math.abs(value));
            } else if (size == SizeCoder.ENDS) {
                return;
            }
        }
    }

    /** Returns a context for a sign from the previous component's value, below 2048. */
    final int byPrevious(int previous, int size) {
        return Math.min(size - 1, 3) << 9 | Scale.signed(previous) << 4 | agreement + 64 >> 3;
    }

    final void noteSign(int previous, int negative) {
        if (previous != 0) {
            agreement += (63 ^ previous >> 31 ^ -negative) - agreement >> 2;
        }
    }
}
