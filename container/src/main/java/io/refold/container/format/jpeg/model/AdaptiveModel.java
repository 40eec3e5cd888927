package io.refold.container.format.jpeg.model;

import io.refold.core.coder.ArithmeticCoder;

/**
 * The default: four contexts for a size, one or two for other bits, and even odds for those that are nearly random.
 *
 * <p>A coefficient's four contexts are added into one {@code long} of logits, with a lane for each question about its
 * size. Each answer adds to the same lane of one change, which all four contexts then take. {@link SizeCoder#code} does
 * just that; here its questions are asked in line, so that each answer leads straight to its work.
 */
final class AdaptiveModel extends AcModel {
    private static final int EVEN = ArithmeticCoder.CERTAIN / 2;
    /** Where the second table of sign contexts starts. */
    private static final int SECOND = 2048;

    // The lowest bit of each question's lane.
    private static final int NOT_ZERO = 0;
    private static final int ABOVE_ONE = 16;
    private static final int ABOVE_THREE = 32;
    private static final int ENDS_BAND = 48;

    AdaptiveModel() {
        super(new SizeCoder(4, 48, 450, 4800), 2 * SECOND, SECOND);
    }

    @Override
    void codeBand(ArithmeticCoder coder, Neighbourhood at, int band, long members) {
        long[] weights = sizes.weights;
        Activity activity = at.activity;
        long nonZero = at.plane.nonZero()[at.block];
        int nearby = Scale.ofByte(Long.bitCount(at.above & members) + Long.bitCount(at.left & members));
        int state = MAY_END;
        long rest = members;
        do {
            int k = Long.numberOfTrailingZeros(rest);
            int group = Zigzag.group(k);
            int guess = 0;
            int other;
            if (band != INTERIOR_BAND) {
                guess = band == TOP_BAND ? at.seams.fromTop(k) : at.seams.fromLeft(k);
                int second = at.hasPrevious ? 16 + Scale.of(Math.abs(at.previousValue(k))) : group;
                other = 256 + (Scale.of(Math.abs(guess) >> 1) << 5) + second;
            } else if (at.hasPrevious) {
                other = (Scale.of(Math.abs(at.previousValue(k))) << 4) | Scale.ofBits(at.inPrevious & rest);
            } else {
                other = (Scale.ofBits(at.found) << 4) | nearby;
            }
            int slot0 = byNeighbours(at, rest, k, band, state);
            int slot1 = TABLE + ((group << 4) | Scale.ofByte(activity.outer(k) >> 1));
            int slot2 = 2 * TABLE + ((group << 4) | Scale.ofByte(activity.inner(k)));
            int slot3 = 3 * TABLE + other;
            long logits = weights[slot0] + weights[slot1] + weights[slot2] + weights[slot3];
            long change;
            int probability = probability(logits, NOT_ZERO);
            if (coder.code((int) (nonZero >> k) & 1, probability) == 0) {
                change = sizes.step(0, probability);
                if (state == MAY_END) {
                    probability = probability(logits, ENDS_BAND);
                    int ends = coder.code(exceeds(1, Long.bitCount(nonZero & rest)), probability);
                    change += sizes.step(ends, probability) << ENDS_BAND;
                    // Empties the band if it ends.
                    rest &= ends - 1;
                }
                state = AFTER_ZERO;
            } else {
                change = sizes.step(1, probability);
                int value = at.plane.coefficients()[64 * at.block + k];
                int magnitude = Math.abs(value);
                int size = 1;
                int slope = 0;
                probability = probability(logits, ABOVE_ONE);
                int larger = coder.code(exceeds(magnitude, 1), probability);
                change += sizes.step(larger, probability) << ABOVE_ONE;
                if (larger != 0) {
                    probability = probability(logits, ABOVE_THREE);
                    larger = coder.code(exceeds(magnitude, 3), probability);
                    change += sizes.step(larger, probability) << ABOVE_THREE;
                    size = larger == 0
                            ? 2
                            : sizes.codeLarge(coder, SizeCoder.sizeOf(value), slot0, slot1, slot2, slot3);
                    slope = larger == 0 ? SizeCoder.slope((int) (logits >> ABOVE_THREE)) : sizes.slope();
                }
                int sign = 1 - 2 * codeSign(coder, at, value >>> 31, k, band, size, guess);
                magnitude = size == 1 ? 1 : codeMantissa(coder, magnitude, band, size, slope, sign * guess);
                at.found |= 1L << k;
                at.record(k, sign * magnitude, magnitude);
                state = MAY_END;
            }
            weights[slot0] += change;
            weights[slot1] += change;
            weights[slot2] += change;
            weights[slot3] += change;
            sizes.count();
            rest &= rest - 1;
        } while (rest != 0);
    }

    /** A lane holds 2048ths, of which the table takes 128ths. It ignores the lanes above. */
    private static int probability(long logits, int lane) {
        return Logistic.probability((int) (logits >> (lane + 4)));
    }

    /** Returns 1 or 0 from a sign bit, since a branch would be unpredictable. */
    private static int exceeds(int value, int bound) {
        return (bound - value) >>> 31;
    }

    private int codeSign(ArithmeticCoder coder, Neighbourhood at, int known, int k, int band, int size, int guess) {
        if (band == INTERIOR_BAND && !at.hasPrevious) {
            return coder.code(known, EVEN);
        }
        int bySeams = bySeams(k, size, guess);
        return at.hasPrevious
                ? codeLaterSign(coder, known, bySeams, at.previousValue(k), size)
                : signs.code(coder, known, bySeams);
    }

    private int codeLaterSign(ArithmeticCoder coder, int known, int bySeams, int previous, int size) {
        int negative = signs.code(coder, known, bySeams, SECOND + byPrevious(previous, size));
        noteSign(previous, negative);
        return negative;
    }

    private int codeMantissa(ArithmeticCoder coder, int magnitude, int band, int size, int slope, int guess) {
        int rest = size - 2;
        // The first bit asks whether the magnitude reaches 3 << rest. The guess is in eighths, and rounded.
        int margin = (guess + 4 - (24 << rest)) >> (size - 1);
        int slot = (size << 6) | (band == INTERIOR_BAND ? 32 + slope : Scale.signed(margin));
        int coded = 2 | mantissas.code(coder, (magnitude >> rest) & 1, slot);
        while (rest-- > 0) {
            coded = (coded << 1) | coder.code((magnitude >> rest) & 1, EVEN);
        }
        return coded;
    }
}
