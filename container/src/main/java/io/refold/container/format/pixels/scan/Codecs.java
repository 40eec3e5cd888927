package io.refold.container.format.pixels.scan;

import io.refold.Feature;
import io.refold.container.format.pixels.Channels;
import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.pixels.Geometry.Layout;
import io.refold.container.format.pixels.TwoLevelTransform;
import io.refold.container.format.pixels.WebpTransform;
import io.refold.container.format.pixels.model.Raster;
import io.refold.container.format.pixels.model.Strength;
import io.refold.container.format.pixels.model.TwoLevelModel;
import io.refold.container.format.pixels.quick.QuickModel;
import io.refold.container.scan.Effort;
import io.refold.container.scan.Settings;

/** Picks the codec for a strip from cheap evidence, so that no slow one runs in vain. */
final class Codecs {
    /** A smaller image is done before the native library has loaded. */
    private static final int MIN_WEBP_PIXELS = 1 << 15;

    /** Mixing saves about a quarter of a drawing at five times the time, so it is for so many novel pixels only. */
    private static final int MIXED_BELOW_BEST = 8000;

    private static final int MIXED_AT_BEST = 200_000;
    private static final int MANY_REPEATS = 200_000;

    private Codecs() {}

    /** The codecs that are chosen before the pixels are seen, since they decide how large a strip may be. */
    enum Family {
        OURS,
        WEBP,
        /** The two-level model, whose strips call each byte a sample. */
        TWO_LEVELS
    }

    static Family family(Settings settings, Geometry geometry) {
        boolean inOrder = geometry.layout() == Layout.PLAIN || geometry.layout() == Layout.FILTERED;
        if (geometry.bits() == 1
                && geometry.components() == 1
                && inOrder
                && settings.mayWrite(TwoLevelTransform.INSTANCE)) {
            return Family.TWO_LEVELS;
        }
        return wantsWebp(settings, geometry) ? Family.WEBP : Family.OURS;
    }

    static int twoLevelStrength(Settings settings) {
        if (settings.affords(Effort.THOROUGH_PIXELS)) {
            return TwoLevelModel.THOROUGH;
        }
        return settings.affords(Effort.MIXED_TWO_LEVELS) ? TwoLevelModel.USUAL : TwoLevelModel.QUICK;
    }

    /** Tells whether WebP was asked for, and can take the image. */
    private static boolean wantsWebp(Settings settings, Geometry geometry) {
        return settings.uses(Feature.WEBP)
                && geometry.bits() <= 8
                && geometry.components() <= Raster.MAX_CHANNELS
                && geometry.width() <= WebpTransform.MAX_SIDE
                && (long) geometry.width() * geometry.height() >= MIN_WEBP_PIXELS;
    }

    /** The quick model is the default, and so a rival that the best setting must not lose to. */
    static boolean triesQuick(Settings settings, Channels channels) {
        return (settings.affords(Effort.THOROUGH_PIXELS) || !settings.affords(Effort.FULL_PIXELS))
                && QuickModel.accepts(channels.maxima());
    }

    static Strength strength(Settings settings, Raster raster) {
        Census census = Census.take(raster);
        boolean small = census.novel() < MIXED_BELOW_BEST;
        boolean drawing = small || census.repeated() > census.novel() / 12;
        if (!settings.affords(Effort.THOROUGH_PIXELS)) {
            // In a dithered image nothing is novel, yet every pixel takes work.
            boolean soonDone = small && census.repeated() < MANY_REPEATS;
            return new Strength(drawing, false, soonDone);
        }
        boolean mixing = drawing && census.novel() < MIXED_AT_BEST;
        return new Strength(drawing || census.repeated() > census.novel() / 100, !small, mixing);
    }
}
