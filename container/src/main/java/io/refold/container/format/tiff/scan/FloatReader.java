package io.refold.container.format.tiff.scan;

import io.refold.Feature;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.numbers.NumbersTransform;
import io.refold.container.format.numbers.Table;
import io.refold.container.format.numbers.scan.Split;
import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.pixels.scan.RowsReader;
import io.refold.container.scan.Effort;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Settings;
import io.refold.container.scan.Workbench;
import io.refold.container.transform.ColumnSink;

/**
 * Cuts rows of big-endian floating-point samples into steps. Measurements do best as a table of numbers, and samples with few
 * digits as an image of their bytes, so each step tries both.
 */
final class FloatReader implements Reader {
    private final Geometry bytesOfRow;
    private final Table layout;
    private boolean continues;

    FloatReader(int width, int components, int sampleLength) {
        bytesOfRow = new Geometry(width * components, 1, sampleLength, Byte.SIZE, Geometry.Layout.PLAIN);
        layout = new Table(sampleLength, true, components, (1L << components) - 1);
    }

    static boolean takes(Settings settings, int bits, int components, long rowLength) {
        return settings.uses(Feature.NUMBERS)
                && settings.affords(Effort.REWRITING)
                && (bits == Float.SIZE || bits == Double.SIZE)
                && components <= Table.MAX_FIELDS
                && rowLength <= stepLength(settings);
    }

    private static int stepLength(Settings settings) {
        return Math.min(settings.segmentSize(), NumbersTransform.MAX_LENGTH);
    }

    @Override
    public Progress read(Layer layer) {
        int most = stepLength(layer.settings());
        if (layer.shouldWaitFor(most)) {
            return Progress.STARVED;
        }
        Geometry shape = bytesOfRow.withHeight(Math.min(most, layer.available()) / bytesOfRow.rowLength());
        if (shape.height() == 0) {
            return Progress.DONE;
        }
        Slice rows = layer.peek(0, (int) shape.length());
        boolean later = continues;
        layer.emit(rows.length(), bench -> choose(shape, rows, later, bench));
        continues = true;
        return Progress.AGAIN;
    }

    @Override
    public boolean readsPixels() {
        return true;
    }

    private Outcome choose(Geometry shape, Slice rows, boolean later, Workbench bench) {
        Split split = Split.best(rows, layout, bench).orPlain();
        if (RowsReader.code(shape, rows, later, bench) instanceof Outcome.Unfolded pixels
                && pixels.coded().length() < split.cost()) {
            return pixels;
        }
        return split.step(NumbersTransform.INSTANCE, new ByteSink(), new ColumnSink());
    }
}
