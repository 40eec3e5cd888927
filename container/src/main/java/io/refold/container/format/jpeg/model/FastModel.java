package io.refold.container.format.jpeg.model;

import io.refold.core.coder.ArithmeticCoder;

/** The default: four contexts for a size, and even odds for the bits that are nearly random. */
final class FastModel extends AcModel {
    private static final int EVEN = ArithmeticCoder.CERTAIN / 2;
    private static final int SECOND = 2048;

    FastModel() {
        super(new SizeCoder(4, 48, 400, 4800), 2 * SECOND, 2 * SECOND);
    }

    @Override
    int codeSize(ArithmeticCoder coder, Neighbourhood at, long rest, int k, int band, int size, boolean mayEnd) {
        int group = Zigzag.group(k) << 4;
        int ahead = Long.bitCount(at.above & rest) + Long.bitCount(at.left & rest);
        int outer = at.activity.outer(k);
        int inner = at.activity.inner(k);
        int first;
        int last;
        if (band == 0) {
            first = k << 4 | Scale.ofByte(ahead);
            last = at.hasPrevious
                    ? Scale.of(Math.abs(at.previousValue(k))) << 4 | Scale.ofBits(at.inPrevious & rest)
                    : Scale.ofBits(at.found) << 4
                            | Scale.ofByte(Long.bitCount(at.above & ~rest & INTERIOR)
                                    + Long.bitCount(at.left & ~rest & INTERIOR));
        } else {
            first = k << 4 | ahead;
            last = 256
                    + (Scale.of(Math.abs(guess(at, k, band)) >> 1) << 5
                            | (at.hasPrevious ? 16 + Scale.of(Math.abs(at.previousValue(k))) : Zigzag.group(k)));
        }
        return sizes.code(
                coder,
                size,
                mayEnd,
                first >> 1 & 7 | k << 4 | (mayEnd ? 0 : 8),
                TABLE + (group | Scale.ofByte(outer >> 1)),
                2 * TABLE + (group | Scale.ofByte(inner)),
                3 * TABLE + last);
    }

    @Override
    int codeValue(ArithmeticCoder coder, Neighbourhood at, int k, int band, int size, int value) {
        int guess = 0;
        int negative;
        if (band == 0 && !at.hasPrevious) {
            negative = coder.code(value >>> 31, EVEN);
        } else {
            guess = band == 0 ? 0 : guess(at, k, band);
            int previous = at.previousValue(k);
            int bySeams = Zigzag.group(k) << 7 | Math.min(size - 1, 3) << 5 | Scale.signed(guess >> 1);
            negative = signs.code(coder, value >>> 31, bySeams, SECOND + byPrevious(previous, size));
            noteSign(previous, negative);
        }
        int sign = 1 - 2 * negative;
        return size == 1 ? sign : sign * codeMantissa(coder, Math.abs(value), size, sign * guess, band);
    }

    private int codeMantissa(ArithmeticCoder coder, int magnitude, int size, int guess, int band) {
        int rest = size - 2;
        int bySeams =
                SECOND + (band == 0 ? 1024 + size : size << 5 | Scale.signed(guess + 4 - (24 << rest) >> size - 1));
        int coded = 2 | mantissas.code(coder, magnitude >> rest & 1, band << 8 | size << 4 | sizes.slope(), bySeams);
        while (rest-- > 0) {
            coded = coded << 1 | coder.code(magnitude >> rest & 1, EVEN);
        }
        return coded;
    }

    private static int guess(Neighbourhood at, int k, int band) {
        return band == 1 ? at.seams.fromTop(k) : at.seams.fromLeft(k);
    }
}
