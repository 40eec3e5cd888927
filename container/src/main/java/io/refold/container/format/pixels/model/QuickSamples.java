package io.refold.container.format.pixels.model;

import io.refold.container.mixing.Counters;
import io.refold.core.coder.ArithmeticCoder;

/** Codes a sample's distance from its prediction as a Golomb code whose bits adapt. */
final class QuickSamples implements SampleCoder {
    private static final int UNARY = 20;
    private static final int NODES = UNARY + 4;

    private final ArithmeticCoder coder;
    private final Counters counters;

    QuickSamples(ArithmeticCoder coder, int channels) {
        this.coder = coder;
        counters = new Counters(channels * MAGNITUDES * 4 * NODES, 400);
    }

    @Override
    public int code(ChannelPredictor predictor, int at, int x, long known, int actual) {
        int max = predictor.max;
        int centre = (predictor.fitted + 8) >> 4;
        int lean = predictor.fitted - 16 * centre;
        int flip = lean >> 31;
        int magnitude = Raster.magnitude(predictor.fittedSpread + (predictor.contrast() >> 3));
        int lowBits = Math.max(0, (magnitude - 6) >> 1);
        int variant = lowBits > 0 ? 0 : Math.min(3, Math.abs(lean) >> 1);
        int context = ((predictor.channel * MAGNITUDES + magnitude) * 4 + variant) * NODES;

        // Ranks alternate between the two sides, the nearer first.
        int distance = ((centre - actual) ^ flip) - flip;
        int rank = (distance << 1) ^ (distance >> 31);
        int high = 0;
        while (high < UNARY && counters.code(coder, context + high, high == rank >> lowBits ? 1 : 0) == 0) {
            high++;
        }
        if (high == UNARY) {
            rank = coder.codeBits(rank, 33 - Integer.numberOfLeadingZeros(max));
        } else if (lowBits == 0) {
            rank = high;
        } else {
            int rest = lowBits - 1;
            int next = counters.code(coder, context + UNARY + Math.min(high, 3), (rank >> rest) & 1);
            rank = ((2 * high + next) << rest) | coder.codeBits(rank, rest);
        }
        distance = (rank >> 1) ^ -(rank & 1);
        return Math.max(0, Math.min(max, centre - ((distance ^ flip) - flip)));
    }
}
