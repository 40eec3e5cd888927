package io.refold.container.format.jpeg.model;

import io.refold.core.coder.ArithmeticCoder;

/** The model of {@code --best}: more contexts for a size, and every sign and mantissa bit modelled. */
final class StrongModel extends AcModel {
    private static final int WIDE = 2 * TABLE;

    private final int[] signSlots = new int[6];
    private final int[] mantissaSlots = new int[4];

    StrongModel() {
        super(new SizeCoder(14, 14, 140, 4800), 7 * WIDE, 5 * WIDE);
    }

    @Override
    int codeSize(ArithmeticCoder coder, Neighbourhood at, long rest, int k, int band, int size, boolean mayEnd) {
        int u = Zigzag.u(k);
        int v = Zigzag.v(k);
        int group = Zigzag.group(k);
        int edge = band == 0 ? 0 : 256;
        int side = (u > v ? 512 : 0) | edge;
        Activity activity = at.activity;
        int outer = activity.outer(k);
        int inner = activity.inner(k);
        int fromTop = at.seams.fromTop(k);
        int fromLeft = at.seams.fromLeft(k);
        int previous = Scale.of(Math.abs(at.previousValue(k)));
        long around = Zigzag.around(k);
        int[] more = sizes.moreSlots;
        more[0] = 4 * TABLE
                + (edge
                        | (at.hasPrevious
                                ? previous << 4 | Scale.ofBits(at.inPrevious & rest)
                                : Long.bitCount(at.above & around) + Long.bitCount(at.left & around)));
        more[1] = 5 * TABLE
                + (band << 8
                        | Scale.ofBits(at.found) << 4
                        | Scale.ofByte(Long.bitCount(at.above & ~rest) + Long.bitCount(at.left & ~rest)));
        more[2] = 6 * TABLE + (k << 4 | Scale.ofBits(at.found));
        more[3] = 7 * TABLE
                + (side
                        | Scale.ofByte(activity.within(Math.abs(u - 1), v)) << 4
                        | Scale.ofByte(activity.within(u, Math.abs(v - 1))));
        more[4] = 8 * TABLE
                + (group << 6
                        | Long.bitCount(at.found & Zigzag.COLUMN[u]) << 3
                        | Long.bitCount(at.found & Zigzag.ROW[v]));
        more[5] = 9 * TABLE + (side | Scale.ofByte(activity.above(k)) << 4 | Scale.ofByte(activity.left(k)));
        more[6] = 10 * TABLE
                + ((fromTop ^ fromLeft) >> 31 & 512
                        | edge
                        | Scale.of(Math.abs(fromTop)) << 4
                        | Scale.of(Math.abs(fromLeft)));
        more[7] = 11 * TABLE
                + (edge
                        | (at.hasPrevious
                                ? Scale.of(Math.abs(at.firstValue(k))) << 4 | Long.bitCount(at.inPrevious & around)
                                : Long.bitCount(at.above & Zigzag.COLUMN[u]) << 4
                                        | Long.bitCount(at.left & Zigzag.ROW[v])));
        more[8] = 12 * TABLE + (mayEnd ? 512 : 0) + (edge | previous << 4 | Math.abs(agreement) >> 3);
        more[9] = 13 * TABLE
                + (k << 4
                        | (band != 0 && mayEnd
                                ? Scale.of(laterGuess(at, rest, band))
                                : Scale.ofByte(outer + 2 * inner >> 2)));
        return sizes.code(
                coder,
                size,
                mayEnd,
                k << 4 | Scale.ofByte(Long.bitCount(at.above & rest) + Long.bitCount(at.left & rest)),
                TABLE + (group << 4 | Scale.ofByte(outer >> 1)),
                2 * TABLE + (group << 4 | Scale.ofByte(inner)),
                3 * TABLE + (group << 4 | Scale.of(Math.abs(fromTop) + Math.abs(fromLeft) >> 1)));
    }

    @Override
    int codeValue(ArithmeticCoder coder, Neighbourhood at, int k, int band, int size, int value) {
        int u = Zigzag.u(k);
        int v = Zigzag.v(k);
        int sizeClass = Math.min(size - 1, 3);
        int fromTop = at.seams.fromTop(k);
        int fromLeft = at.seams.fromLeft(k);
        int previous = at.previousValue(k);
        signSlots[0] = Zigzag.group(k) << 7 | sizeClass << 5 | Scale.signed(fromTop + fromLeft >> 1);
        signSlots[1] = WIDE + byPrevious(previous, size);
        signSlots[2] = 2 * WIDE + (sizeClass << 10 | Scale.signed(fromTop >> 1) << 5 | Scale.signed(fromLeft >> 1));
        signSlots[3] = 4 * WIDE + 9 * k + signs(at.aboveValue(k), at.leftValue(k));
        signSlots[4] = 5 * WIDE + 9 * k + signs(previous, at.firstValue(k));
        signSlots[5] =
                6 * WIDE + 9 * k + signs(known(at, u < 2 ? u + 2 : u - 2, v), known(at, u, v < 2 ? v + 2 : v - 2));
        int negative = signs.code(coder, value >>> 31, signSlots);
        noteSign(previous, negative);
        int sign = 1 - 2 * negative;
        return size == 1
                ? sign
                : sign
                        * codeMantissa(
                                coder,
                                k,
                                Math.min(band, 1),
                                size,
                                Math.abs(value),
                                sign * (fromTop + fromLeft),
                                Math.abs(previous));
    }

    private int codeMantissa(ArithmeticCoder coder, int k, int edge, int size, int magnitude, int guess, int previous) {
        int coded = 1 << size - 1;
        for (int bit = size - 2; bit >= 0; bit--) {
            int stage = edge << 9 | Math.min(size - 2 - bit, 3) << 7 | Math.min(size - 2, 3) << 5;
            int threshold = coded | 1 << bit;
            mantissaSlots[0] = edge << 9 | size << 4 | (bit == size - 2 ? sizes.slope() : 256 | bit);
            mantissaSlots[1] = WIDE + (stage | Scale.signed(guess + 4 - 8 * threshold >> bit + 1));
            mantissaSlots[2] = 2 * WIDE + (stage | Scale.signed(4 * (previous - threshold) + 2 >> bit));
            // A picture that was a JPEG before has gaps in each coefficient's histogram.
            mantissaSlots[3] = 3 * WIDE + (k << 6 | Math.min(threshold, 63));
            coded |= mantissas.code(coder, magnitude >> bit & 1, mantissaSlots) << bit;
        }
        return coded;
    }

    /** Returns the largest guess for the rest of an edge, which tells whether the band goes on. */
    private static int laterGuess(Neighbourhood at, long rest, int band) {
        int largest = 0;
        for (long later = rest & rest - 1; later != 0; later &= later - 1) {
            int k = Long.numberOfTrailingZeros(later);
            largest = Math.max(largest, Math.abs(band == 1 ? at.seams.fromTop(k) : at.seams.fromLeft(k)));
        }
        return largest;
    }

    private static int known(Neighbourhood at, int u, int v) {
        long bit = Zigzag.COLUMN[u] & Zigzag.ROW[v] & at.found;
        return bit == 0 ? 0 : at.plane.coefficients()[64 * at.block + Long.numberOfTrailingZeros(bit)];
    }

    private static int signs(int one, int other) {
        return 3 * Integer.signum(one) + Integer.signum(other) + 4;
    }
}
