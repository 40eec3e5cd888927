package io.refold.container.format.raster.scan;

import io.refold.Feature;
import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.raster.Arrangement;
import io.refold.container.format.raster.RasterTransform;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Settings;
import java.util.function.IntFunction;

/** What the detectors of files with plain pixels share. */
final class PixelFiles {
    /** Fewer bytes of pixels do not pay for two steps. */
    private static final int MIN_LENGTH = 256;

    private PixelFiles() {}

    /** Nothing is compressed in such a file, so there is nothing to do but to code its pixels. */
    static boolean areWanted(Layer layer) {
        return layer.settings().uses(Feature.PIXELS) && layer.settings().compresses();
    }

    /** Has the rows read that begin so many bytes after the position, each with some padding after it. */
    static void book(Layer layer, int skip, RasterTransform.Label label, Geometry shape, int padding, int[] palette) {
        if (shape.isValid() && shape.length() >= MIN_LENGTH) {
            long start = layer.offset() + skip;
            long length = shape.length() + (long) padding * shape.height();
            Reader rows = Readers.staged(
                    new RasterReader(label, Arrangement.padded(shape.rowLength(), padding), length, 0, false),
                    Readers.pixels(layer.settings(), shape, palette));
            layer.book(start, later -> later.offset() < start + length ? rows.read(later) : Reader.Progress.DONE);
        }
    }

    /** The same for a BMP's run-length packets, whose length is not known. */
    static void bookPackets(Layer layer, int skip, Geometry shape, int[] palette) {
        if (shape.isValid() && shape.length() >= MIN_LENGTH) {
            Settings settings = layer.settings();
            IntFunction<Reader> rows = width -> Readers.pixels(
                    settings, new Geometry(width, shape.height(), 1, Byte.SIZE, shape.layout()), palette);
            layer.book(layer.offset() + skip, new BmpPacketReader(shape.width(), shape.height(), rows));
        }
    }
}
