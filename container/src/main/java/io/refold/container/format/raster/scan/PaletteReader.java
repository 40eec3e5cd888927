package io.refold.container.format.raster.scan;

import io.refold.Feature;
import io.refold.container.bytes.Slice;
import io.refold.container.format.palette.PaletteModel;
import io.refold.container.format.palette.PaletteTransform;
import io.refold.container.format.pixels.Geometry;
import io.refold.container.scan.Effort;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Settings;
import io.refold.core.coder.ArithmeticCoder;

/** Cuts the rows of an image with a palette into strips for the palette model, a step each. */
public final class PaletteReader implements Reader {
    /** A smaller image does not pay for a second copy of its palette. */
    private static final int MIN_PIXELS = 1 << 15;

    private static final int SEGMENTS_IN_STRIP = 2;

    private final int width;
    private final int[] colours;
    private int rowsLeft;
    private boolean continues;

    public PaletteReader(Geometry geometry, int[] colours) {
        assert suits(geometry, colours);
        this.colours = colours.clone();
        width = geometry.width();
        rowsLeft = geometry.height();
    }

    /** Tells whether an image is better coded by its palette. Greys are better predicted as numbers. */
    public static boolean suits(Geometry geometry, int[] colours) {
        boolean ramp = true;
        for (int i = 0; i < colours.length; i++) {
            ramp &= colours[i] == i * 0x01_0101;
        }
        return !ramp
                && geometry.equals(new Geometry(geometry.width(), geometry.height(), 1, 8, Geometry.Layout.PLAIN))
                && geometry.width() <= PaletteModel.MAX_WIDTH
                && geometry.length() >= MIN_PIXELS;
    }

    /** Tells whether the settings pay for the palette model. */
    public static boolean isAfforded(Settings settings) {
        return settings.uses(Feature.PIXELS) && settings.compresses() && settings.affords(Effort.PALETTE_MODEL);
    }

    public static boolean isThorough(Settings settings) {
        return settings.affords(Effort.FULL_PIXELS);
    }

    private static int mostPixels(Settings settings) {
        int wish = SEGMENTS_IN_STRIP * settings.segmentSize();
        int novelty = wish / PaletteTransform.PIXELS_PER_NOVELTY;
        int afforded = PaletteModel.mostNovelty(novelty, 0, settings.jobMemory());
        return afforded == novelty ? wish : afforded * PaletteTransform.PIXELS_PER_NOVELTY;
    }

    @Override
    public boolean readsPixels() {
        return true;
    }

    @Override
    public Progress read(Layer layer) {
        int most = Math.max(1, mostPixels(layer.settings()) / width);
        int strips = (rowsLeft - 1) / most + 1;
        int rows = (rowsLeft - 1) / strips + 1;
        if (layer.shouldWaitFor((long) rows * width)) {
            return Progress.STARVED;
        }
        rows = Math.min(rows, layer.available() / width);
        if (rows == 0) {
            return Progress.DONE;
        }
        Slice pixels = layer.peek(0, rows * width);
        byte[] recipe = PaletteTransform.recipe(continues, isThorough(layer.settings()), width, colours);
        layer.emit(pixels.length(), bench -> {
            ArithmeticCoder coder = ArithmeticCoder.encoder();
            PaletteTransform.code(coder, Slice.of(recipe), pixels, bench.site());
            return Outcome.unfolded(PaletteTransform.INSTANCE, recipe, coder.finish());
        });
        continues = true;
        rowsLeft -= rows;
        return rowsLeft > 0 ? Progress.AGAIN : Progress.DONE;
    }
}
