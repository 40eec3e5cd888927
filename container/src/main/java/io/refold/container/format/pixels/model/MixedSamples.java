package io.refold.container.format.pixels.model;

import io.refold.container.mixing.Counters;
import io.refold.core.coder.ArithmeticCoder;
import java.util.Arrays;

/**
 * Codes a sample's bits from the top, mixing bell curves around the predictions, which suit photographs, with what
 * followed the same colours before, which suits drawings, text and palettes.
 */
final class MixedSamples implements SampleCoder {
    private static final int HINT_SLOT = 2;
    private static final int CONTEXT_SLOT = HINT_SLOT + 5 * 3;
    private static final int SURE = 65_000;

    private final ArithmeticCoder coder;
    private final int lastChannel;
    private final Distribution fitted = new Distribution(Distribution.LIGHT_TAILS);
    private final Distribution gradient = new Distribution(Distribution.HEAVY_TAILS);
    private final Counters obvious = new Counters(Raster.MAX_CHANNELS * 16 * 16, 1023);
    private final ValueContexts contexts;
    private final Mixer mixer;
    private long hint;
    private int trust = UNKNOWN;

    MixedSamples(ArithmeticCoder coder, Raster raster, int channels) {
        this.coder = coder;
        lastChannel = channels - 1;
        contexts = new ValueContexts(raster);
        int[] initial = new int[CONTEXT_SLOT + ValueContexts.SLOTS];
        initial[0] = 26_000;
        initial[1] = 14_000;
        Arrays.fill(initial, CONTEXT_SLOT, initial.length, 17_000);
        mixer = new Mixer(initial, channels * 16, MAGNITUDES * 3);
    }

    @Override
    public void hint(long pixel, int newTrust) {
        hint = pixel;
        trust = newTrust;
    }

    /** High bits that the prediction is far from doubting take one counter each; the rest are mixed. */
    @Override
    public int code(ChannelPredictor predictor, int at, int x, long known, int actual) {
        int magnitude = Raster.magnitude(predictor.fittedSpread + 3);
        int value = 0;
        int level = 31 - Integer.numberOfLeadingZeros(predictor.max);
        int doubted = -1;
        int unexpected = 0;
        for (int hit = 1; level > 0 && hit == 1; level--) {
            int split = value | (1 << level);
            if (split <= predictor.max) {
                int margin = predictor.fitted + 8 - 16 * split;
                int remoteness = Math.min(15, Raster.magnitude(Math.abs(margin)) - magnitude);
                if (remoteness < 3) {
                    break;
                }
                int context = (predictor.channel * 16 + level) * 16 + remoteness;
                unexpected = margin >>> 31;
                if (obvious.probability(context) < SURE) {
                    doubted = context;
                    break;
                }
                hit = obvious.code(coder, context, ((actual >> level) & 1) ^ unexpected);
                value |= (hit ^ unexpected) << level;
            }
        }
        contexts.startSample(predictor.channel, at, known);
        startCurves(predictor, x, value, level);
        value = mix(predictor, known, value, level, actual);
        if (doubted >= 0) {
            obvious.update(doubted, ((value >> level) & 1) ^ unexpected);
        }
        return value;
    }

    private void startCurves(ChannelPredictor predictor, int x, int value, int level) {
        int end = Math.min(predictor.max + 1, value + (2 << level));
        int gradientSpread = predictor.gradientSpread(x) + (predictor.contrast() >> 2) + 3;
        fitted.start(predictor.fitted, predictor.fittedSpread + 3, predictor.max, value, end);
        gradient.start(16 * predictor.gradient, gradientSpread, predictor.max, value, end);
    }

    /** Codes the bits from {@code top} down, and returns them with the {@code high} ones. */
    private int mix(ChannelPredictor predictor, long known, int high, int top, int actual) {
        int channel = predictor.channel;
        int magnitude = Raster.magnitude(predictor.fittedSpread + 3);
        boolean hintFits = trust != UNKNOWN && (hint & ((1L << (16 * channel)) - 1)) == known;
        int hinted = hintFits ? Raster.sample(hint, channel) : -1;
        int value = high;
        int nibble = -1;
        for (int level = top; level >= 0; level--) {
            int split = value | (1 << level);
            if (split > predictor.max) {
                continue;
            }
            if (nibble != level >> 2) {
                nibble = level >> 2;
                contexts.startNibble((value >> (4 * nibble + 4)) * 4 + nibble);
            }
            // The nibble's bits so far, behind a leading 1.
            int node = (((value >> (4 * nibble)) & 15) | 16) >> ((level & 3) + 1);
            int logit = fitted.split(split);
            mixer.start(channel * 16 + level, magnitude * 3 + Math.min(2, Math.abs(logit) >> 8));
            mixer.add(0, logit);
            mixer.add(1, gradient.split(split));
            if (hinted >> (level + 1) == value >> (level + 1)) {
                int finality = channel < lastChannel ? 0 : level > 0 ? 1 : 2;
                mixer.add(HINT_SLOT + trust * 3 + finality, ((hinted >> level) & 1) * 1024 - 512);
            }
            contexts.addTo(mixer, CONTEXT_SLOT, node);
            int bit = coder.code((actual >> level) & 1, mixer.probability());
            mixer.update(bit);
            contexts.update(node, bit);
            fitted.narrow(bit);
            gradient.narrow(bit);
            value |= bit << level;
        }
        return value;
    }
}
