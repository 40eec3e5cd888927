package io.refold.container.format.jpeg.model;

import io.refold.container.format.jpeg.syntax.Plane;
import io.refold.container.format.jpeg.syntax.Quantiser;

/**
 * Predicts DC from the belief that the mean brightness along a block's top and left borders continues that of its
 * neighbours. It is a small part of {@link Seams}. Brightness is in 256ths of a DC step.
 */
final class Borders {
    /** The four lowest waves in each direction, and what each adds at a border. */
    private static final int[] ACROSS = {1, 5, 6, 14};

    private static final int[] DOWN = {2, 3, 9, 10};
    private static final int[] AT_BORDER = {376, 404, 432, 436};
    private static final int MAX_GAIN = 8191;

    private final int[] acrossGains = new int[ACROSS.length];
    private final int[] downGains = new int[DOWN.length];

    /** The brightness along the bottom of the last block in each column, and how wrong its prediction was. */
    private final int[] bottoms;

    private final int[] misses;
    private int right;
    private int nextBottom;
    private int nextRight;
    private int doubt;

    Borders(Quantiser quantiser, int width) {
        bottoms = new int[width];
        misses = new int[width + 1];
        int[] steps = quantiser.steps();
        for (int wave = 0; wave < AT_BORDER.length; wave++) {
            acrossGains[wave] = Math.min(MAX_GAIN, (AT_BORDER[wave] * steps[ACROSS[wave]]) / steps[0]);
            downGains[wave] = Math.min(MAX_GAIN, (AT_BORDER[wave] * steps[DOWN[wave]]) / steps[0]);
        }
    }

    /** Returns the DC coefficient to expect of a block whose other coefficients are known. */
    int predict(short[] c, int base, int x, int y) {
        int oddAcross = (c[base + 1] * acrossGains[0]) + (c[base + 6] * acrossGains[2]);
        int evenAcross = (c[base + 5] * acrossGains[1]) + (c[base + 14] * acrossGains[3]);
        int oddDown = (c[base + 2] * downGains[0]) + (c[base + 9] * downGains[2]);
        int evenDown = (c[base + 3] * downGains[1]) + (c[base + 10] * downGains[3]);
        nextRight = evenAcross - oddAcross;
        nextBottom = evenDown - oddDown;
        int fromLeft = right - evenAcross - oddAcross;
        int fromTop = y > 0 ? bottoms[x] - evenDown - oddDown : x > 0 ? fromLeft : 0;
        fromLeft = x > 0 ? fromLeft : fromTop;
        doubt = (Math.abs(fromTop - fromLeft) >> 8) + misses[x] + misses[x + 1];
        return Math.max(-Plane.MAX_MAGNITUDE, Math.min(Plane.MAX_MAGNITUDE, (fromTop + fromLeft + 256) >> 9));
    }

    /** Returns how far off the last prediction may be. */
    int doubt() {
        return doubt;
    }

    void learn(int x, int value, int miss) {
        bottoms[x] = (256 * value) + nextBottom;
        right = (256 * value) + nextRight;
        misses[x + 1] = Math.abs(miss);
    }
}
