package io.refold.container.format.jpeg.model;

import io.refold.core.coder.ArithmeticCoder;

/**
 * Codes a block's AC coefficients in three bands: the interior, the top row, the left column. The edges come last
 * because, with the interior known, the borders of the neighbouring blocks nearly give them away.
 *
 * <p>One method serves both directions: it passes the coder what the block holds, which is zeros when decoding, and
 * acts only on what the coder returns. A context may thus read {@code at.found}, but never this block's own mask.
 */
abstract sealed class AcModel permits AdaptiveModel, StrongModel {
    static final int TABLE = SizeCoder.TABLE;
    /** The state at a band's start or after a coefficient that is not zero, in which the band may end. */
    static final int MAY_END = 0;
    /** The state after a zero that did not end the band, so that a value is still to come. A bit of a context. */
    static final int AFTER_ZERO = 8;

    static final int INTERIOR_BAND = 0;
    static final int TOP_BAND = 1;

    private static final long INTERIOR = ~(Zigzag.ROW[0] | Zigzag.COLUMN[0] | 1);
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
        sizes.presumeEndsOppose(0);
        signs.clear();
        mantissas.clear();
        // An edge coefficient tends to have the sign of its guess.
        for (int slot = Zigzag.group(1) << 7; slot < (16 << 7); slot++) {
            signs.presume(slot, 2 * (15 - (slot & 31)));
        }
    }

    final void code(ArithmeticCoder coder, Neighbourhood at) {
        sizes.startBlock();
        agreement = 0;
        for (int band = 0; band < BANDS.length; band++) {
            codeBand(coder, at, band, BANDS[band]);
        }
        at.plane.nonZero()[at.block] = at.found;
    }

    /** Codes the coefficients of a mask: the interior, the top row or the left column. */
    abstract void codeBand(ArithmeticCoder coder, Neighbourhood at, int band, long members);

    /** Returns the mask of the AC coefficients that come before the rest of a band. */
    static long passed(int band, long rest) {
        long begun = 0;
        for (int i = 0; i <= band; i++) {
            begun |= BANDS[i];
        }
        return begun & ~rest;
    }

    /** Returns a context for a size from how much of the band the neighbours have yet to show. */
    static int byNeighbours(Neighbourhood at, long rest, int k, int band, int state) {
        int ahead = Long.bitCount(at.above & rest) + Long.bitCount(at.left & rest);
        // Two edges have at most 14, which needs no scale to fit in three bits.
        int aheadClass = (band == INTERIOR_BAND ? Scale.ofByte(ahead) : ahead) >> 1;
        return (k << 4) | state | aheadClass;
    }

    /** Returns a context for a sign from what the borders ask, below 2048. */
    static int bySeams(int k, int size, int guess) {
        return (Zigzag.group(k) << 7) | (Math.min(size - 1, 3) << 5) | Scale.signed(guess >> 1);
    }

    /** Returns a context for a sign from the previous component's value, below 2048. */
    final int byPrevious(int previous, int size) {
        int agreementClass = (agreement + 64) >> 3;
        return (Math.min(size - 1, 3) << 9) | (Scale.signed(previous) << 4) | agreementClass;
    }

    final void noteSign(int previous, int negative) {
        if (previous != 0) {
            // All ones if the signs differ, which turns the goal of 63 into -64 without a branch.
            int differ = (previous >> 31) ^ -negative;
            int goal = 63 ^ differ;
            agreement += (goal - agreement) >> 2;
        }
    }
}
