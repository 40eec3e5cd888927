package io.refold.container.format.jpeg.model;

import io.refold.core.coder.ArithmeticCoder;

/** The default: four contexts for a size, one or two for other bits, and even odds for those that are nearly random. */
final class FastModel extends AcModel {
    private static final int EVEN = ArithmeticCoder.CERTAIN / 2;
    private static final int SECOND = 2048;

    FastModel() {
        super(new SizeCoder(4, 48, 450, 4800), 2 * SECOND, SECOND);
    }

    /** Asks the questions of {@link SizeCoder#code} in line, where each answer leads straight to its work. */
    @Override
    void codeBand(ArithmeticCoder coder, Neighbourhood at, int band, long members) {
        long[] weights = sizes.weights;
        Activity activity = at.activity;
        long nonZero = at.plane.nonZero()[at.block];
        int nearby = Scale.ofByte(Long.bitCount(at.above & members) + Long.bitCount(at.left & members));
        int state = 0;
        long rest = members;
        do {
            int k = Long.numberOfTrailingZeros(rest);
            int group = Zigzag.group(k);
            int guess = 0;
            int other;
            if (band != 0) {
                guess = band == 1 ? at.seams.fromTop(k) : at.seams.fromLeft(k);
                int second = at.hasPrevious ? 16 + Scale.of(Math.abs(at.previousValue(k))) : group;
                other = 256 + (Scale.of(Math.abs(guess) >> 1) << 5) + second;
            } else if (at.hasPrevious) {
                other = Scale.of(Math.abs(at.previousValue(k))) << 4 | Scale.ofBits(at.inPrevious & rest);
            } else {
                other = Scale.ofBits(at.found) << 4 | nearby;
            }
            int slot0 = byNeighbours(at, rest, k, band, state);
            int slot1 = TABLE + (group << 4 | Scale.ofByte(activity.outer(k) >> 1));
            int slot2 = 2 * TABLE + (group << 4 | Scale.ofByte(activity.inner(k)));
            int slot3 = 3 * TABLE + other;
            long logits = weights[slot0] + weights[slot1] + weights[slot2] + weights[slot3];
            long change;
            int probability = Logistic.probability((int) logits >> 4);
            if (coder.code((int) (nonZero >> k) & 1, probability) == 0) {
                change = sizes.step(0, probability);
                if (state != AFTER_ZERO) {
                    probability = Logistic.probability((int) (logits >> 52));
                    int ends = coder.code(Long.bitCount(nonZero & rest) - 1 >>> 31, probability);
                    change += sizes.step(ends, probability) << 48;
                    rest &= ends - 1;
                }
                state = AFTER_ZERO;
            } else {
                change = sizes.step(1, probability);
                int value = at.plane.coefficients()[64 * at.block + k];
                int magnitude = Math.abs(value);
                int size = 1;
                int slope = 0;
                probability = Logistic.probability((int) logits >> 20);
                int larger = coder.code(1 - magnitude >>> 31, probability);
                change += sizes.step(larger, probability) << 16;
                if (larger != 0) {
                    probability = Logistic.probability((int) (logits >> 36));
                    larger = coder.code(3 - magnitude >>> 31, probability);
                    change += sizes.step(larger, probability) << 32;
                    size = larger == 0
                            ? 2
                            : sizes.codeLarge(coder, SizeCoder.sizeOf(value), slot0, slot1, slot2, slot3);
                    slope = larger == 0 ? SizeCoder.slope((int) (logits >> 32)) : sizes.slope();
                }
                int sign = 1 - 2 * codeSign(coder, at, value >>> 31, k, band, size, guess);
                magnitude = size == 1 ? 1 : codeMantissa(coder, magnitude, band, size, slope, sign * guess);
                at.found |= 1L << k;
                at.record(k, sign * magnitude, magnitude);
                state = 0;
            }
            weights[slot0] += change;
            weights[slot1] += change;
            weights[slot2] += change;
            weights[slot3] += change;
            sizes.count();
            rest &= rest - 1;
        } while (rest != 0);
    }

    private int codeSign(ArithmeticCoder coder, Neighbourhood at, int known, int k, int band, int size, int guess) {
        if (band == 0 && !at.hasPrevious) {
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
        int slot = size << 6 | (band == 0 ? 32 + slope : Scale.signed(guess + 4 - (24 << rest) >> size - 1));
        int coded = 2 | mantissas.code(coder, magnitude >> rest & 1, slot);
        while (rest-- > 0) {
            coded = coded << 1 | coder.code(magnitude >> rest & 1, EVEN);
        }
        return coded;
    }
}
