package io.refold.container.format.raster.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.raster.Arrangement;
import io.refold.container.format.raster.RasterTransform;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;

/** Passes a run of stored samples to the open child layer, as the rows that the pixel codecs take. */
public final class RasterReader implements Reader {
    private final RasterTransform.Label label;
    private final Arrangement arrangement;
    private final long group;
    private boolean continues;
    private long left;

    /**
     * Reads at most so many bytes.
     *
     * @param group the bytes in one set of planes, which a step must hold whole, or 0
     * @param continues whether listings show the run as one with the run before
     */
    public RasterReader(
            RasterTransform.Label label, Arrangement arrangement, long length, long group, boolean continues) {
        this.label = label;
        this.arrangement = arrangement;
        this.left = length;
        this.group = group;
        this.continues = continues;
    }

    @Override
    public Progress read(Layer layer) {
        int unit = arrangement.unit();
        long wanted =
                Math.min(left, group > 0 ? group : Math.max(layer.settings().segmentSize(), unit));
        if (layer.shouldWaitFor(wanted)) {
            return Progress.STARVED;
        }
        int length = (int) Math.min(wanted, layer.available()) / unit * unit;
        if (length == 0) {
            return Progress.DONE;
        }
        ByteSink recipe = RasterTransform.recipe(label, continues, arrangement);
        Slice rows = arrangement.toRows(layer.peek(0, length), recipe);
        layer.emit(length, rows, bench -> Outcome.unfolded(RasterTransform.INSTANCE, recipe.toArray(), new byte[0]));
        continues = true;
        left -= length;
        return Progress.AGAIN;
    }
}
