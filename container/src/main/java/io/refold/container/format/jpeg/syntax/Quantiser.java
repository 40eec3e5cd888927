package io.refold.container.format.jpeg.syntax;

import java.util.Arrays;

/**
 * What one unit of each of a component's coefficients is worth, in zigzag order.
 *
 * @param missingBits low bits that no scan holds, as in a progressive file that was cut short
 */
public record Quantiser(int[] steps, int[] missingBits) {
    /** Returns the step of a coefficient without its missing bits. */
    public int coarseStep(int k) {
        return steps[k] << missingBits[k];
    }

    public void dropMissingBits(short[] coefficients) {
        int count = missesBits() ? coefficients.length : 0;
        for (int i = 0; i < count; i++) {
            coefficients[i] = (short) (coefficients[i] >> missingBits[i & 63]);
        }
    }

    public void appendMissingBits(short[] coefficients) {
        int count = missesBits() ? coefficients.length : 0;
        for (int i = 0; i < count; i++) {
            coefficients[i] = (short) (coefficients[i] << missingBits[i & 63]);
        }
    }

    private boolean missesBits() {
        return !Arrays.equals(missingBits, new int[64]);
    }
}
