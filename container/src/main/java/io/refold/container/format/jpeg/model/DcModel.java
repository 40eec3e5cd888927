package io.refold.container.format.jpeg.model;

import io.refold.container.format.jpeg.syntax.Plane;
import io.refold.core.coder.ArithmeticCoder;

/** Codes a block's DC coefficient, last of all, as its distance from the level at which both borders fit best. */
final class DcModel {
    /** Keeps a border that fits perfectly from getting all the weight. */
    private static final int LEAST_MISFIT = 64;

    private final SizeCoder sizes = new SizeCoder(4, 48, 600, 300);
    private final BitModel bits = new BitModel(1024);
    private final int[] signSlots = new int[4];

    void reset() {
        sizes.reset();
        sizes.presumeSizesFollow(0, 1);
        sizes.presumeSizesFollow(1, 4);
        bits.clear();
    }

    /** Returns the prediction's error, given the one that the previous component had here. */
    int code(ArithmeticCoder coder, Neighbourhood at, int previousError) {
        Seams seams = at.seams;
        int fromTop = at.y > 0 ? seams.fromTop(0) : at.x > 0 ? seams.fromLeft(0) : 0;
        int fromLeft = at.x > 0 ? seams.fromLeft(0) : fromTop;
        long topMisfit = (long) LEAST_MISFIT + (at.y > 0 ? seams.topMisfit() : seams.leftMisfit());
        long leftMisfit = at.x > 0 ? LEAST_MISFIT + seams.leftMisfit() : topMisfit;
        int eighths = (int) ((fromTop * leftMisfit + fromLeft * topMisfit) / (topMisfit + leftMisfit));
        int guess = Math.max(-Plane.MAX_MAGNITUDE, Math.min(Plane.MAX_MAGNITUDE, (eighths + 4) >> 3));
        int spread = Math.abs(fromTop - fromLeft) >> 2;
        int misfit = ((int) Math.min(topMisfit, leftMisfit) - LEAST_MISFIT) >> 3;
        int error = at.plane.coefficients()[64 * at.block] - guess;
        sizes.startBlock();
        int size = sizes.code(
                coder,
                SizeCoder.sizeOf(error),
                false,
                ((eighths & 7) << 4) | Scale.of(spread),
                SizeCoder.TABLE + Scale.ofByte(at.activity.outer(0) >> 1),
                2 * SizeCoder.TABLE + ((Scale.ofBits(at.found) << 4) | Scale.of(misfit)),
                3 * SizeCoder.TABLE + Scale.of(Math.abs(previousError)));
        error = size == 0
                ? 0
                : codeSign(coder, at, error, size, eighths, guess, previousError)
                        * codeMantissa(coder, Math.abs(error), size);
        at.record(0, guess + error, Math.abs(error));
        return error;
    }

    private int codeSign(
            ArithmeticCoder coder, Neighbourhood at, int error, int size, int eighths, int guess, int previousError) {
        int sizeClass = (Math.min(size, 4) - 1) * 32;
        int sides = at.aboveValue(0) + at.leftValue(0);
        int corner = at.x > 0 && at.y > 0 ? at.plane.coefficients()[64 * (at.block - at.plane.width() - 1)] : 0;
        signSlots[0] = 512 + sizeClass + (eighths & 7);
        signSlots[1] = 640 + sizeClass + Scale.signed(previousError);
        signSlots[2] = 768 + sizeClass + Scale.signed(sides - corner - guess);
        signSlots[3] = 896 + sizeClass + Scale.signed(sides - 2 * guess);
        return 1 - 2 * bits.code(coder, error >>> 31, signSlots);
    }

    private int codeMantissa(ArithmeticCoder coder, int magnitude, int size) {
        int coded = 1;
        for (int bit = size - 2; bit >= 0; bit--) {
            int bySlope = bit == size - 2 ? sizes.slope() : 16 + bit;
            coded = (coded << 1) | bits.code(coder, (magnitude >> bit) & 1, bySlope, 256 | (size << 4) | bit);
        }
        return coded;
    }
}
