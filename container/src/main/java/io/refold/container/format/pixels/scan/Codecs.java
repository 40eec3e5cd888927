package io.refold.container.format.pixels.scan;

import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.pixels.WebpLibrary;
import io.refold.container.format.pixels.WebpTransform;
import io.refold.container.format.pixels.model.Raster;
import io.refold.container.format.pixels.model.Strength;
import io.refold.container.scan.Settings;
import io.refold.container.scan.Technique;
import java.lang.System.Logger.Level;
import java.util.concurrent.atomic.AtomicBoolean;

/** Picks one codec for a strip from cheap evidence, so that nothing is encoded twice. */
final class Codecs {
    private static final int LAST_FAST_LEVEL = 3;

    /** A smaller image is done before the native library has loaded. */
    private static final int MIN_WEBP_PIXELS = 1 << 15;

    /** With fewer novel pixels than this, even the slowest model is soon done. */
    private static final int FEW = 4000;

    /** By default a drawing is mixed up to this many novel pixels. It saves about a quarter. */
    private static final int AFFORDABLE = 130_000;

    private static final AtomicBoolean WARNED = new AtomicBoolean();

    private Codecs() {}

    /** Tells whether the settings put speed first, which is where WebP wins. */
    static boolean wantsWebp(Settings settings, Geometry geometry) {
        return isFast(settings)
                && settings.uses(Technique.WEBP)
                && geometry.bits() <= 8
                && geometry.components() <= Raster.MAX_CHANNELS
                && geometry.width() <= WebpTransform.MAX_SIDE
                && (long) geometry.width() * geometry.height() >= MIN_WEBP_PIXELS;
    }

    /** Tells whether WebP's library has loaded, and says so the first time that it has not. */
    static boolean hasWebp() {
        String failure = WebpLibrary.failure();
        if (failure != null && !WARNED.getAndSet(true)) {
            System.getLogger("io.refold")
                    .log(Level.WARNING, "packing without WebP, whose native library cannot load: " + failure);
        }
        return failure == null;
    }

    static Strength strength(Settings settings, Raster raster) {
        Census census = Census.take(raster);
        boolean few = census.novel() < FEW;
        if (settings.best()) {
            return new Strength(few || census.repeated() > census.novel() / 100, true, true);
        }
        boolean drawing = census.repeated() > census.novel() / 6;
        boolean mixing = !isFast(settings) && (few || drawing && census.novel() < AFFORDABLE);
        return new Strength(few || census.repeated() > census.novel() / 10, few && mixing, mixing);
    }

    private static boolean isFast(Settings settings) {
        return !settings.best() && settings.level() <= LAST_FAST_LEVEL;
    }
}
