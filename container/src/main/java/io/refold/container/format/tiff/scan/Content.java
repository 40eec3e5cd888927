package io.refold.container.format.tiff.scan;

import io.refold.Feature;
import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.pixels.Geometry.Layout;
import io.refold.container.format.pixels.model.Raster;
import io.refold.container.format.pixels.scan.RowsReader;
import io.refold.container.format.raster.Arrangement;
import io.refold.container.format.raster.GroupsTransform;
import io.refold.container.format.raster.GroupsTransform.Group;
import io.refold.container.format.raster.RasterTransform;
import io.refold.container.format.raster.scan.GroupsReader;
import io.refold.container.format.raster.scan.RasterReader;
import io.refold.container.format.raster.scan.Readers;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Picks the readers for the samples that an image's pieces unfold to. They make one tall image: tiles are not put side
 * by side, which would gain only the context at their edges.
 */
final class Content {
    private static final int DIFFERENCES = 2;
    private static final int FLOATING_POINT_PREDICTOR = 3;
    private static final int FLOATING_POINT = 3;
    private static final int INDEXED = 3;
    private static final int COLOUR_FILTER_ARRAY = 32_803;
    private static final int MAX_WIDTH = 1 << 24;

    private final Settings settings;
    private final boolean lowByteFirst;
    private final int predictor;
    private final int bits;
    private final int components;
    private final int planes;
    private final int width;
    private final int pieceHeight;
    private final boolean floats;
    private final boolean fromSensor;
    private final boolean planesAlternate;
    private final int[] palette;

    /** For a Canon raw file: how many upright slices of one width there are, that width, and the last slice's. */
    private final int[] slices;

    /** The rows of all pieces of a plane. */
    private final long height;

    Content(Directory directory, TiffFile file, PiecePlaces pieces, int predictor, Settings settings) {
        this.settings = settings;
        this.predictor = predictor;
        lowByteFirst = file.lowByteFirst();
        bits = Math.min(directory.number(Tag.BITS, 1), 1 << 8);
        components = Math.max(1, Math.min(directory.number(Tag.COMPONENTS, 1), 1 << 12));
        planes = directory.number(Tag.PLANAR, 1) == 2 ? components : 1;
        planesAlternate = pieces.alternate(planes);
        boolean tiled = directory.count(Tag.TILE_WIDTH) > 0;
        int imageHeight = directory.number(Tag.HEIGHT, 0);
        width = Math.min(directory.number(tiled ? Tag.TILE_WIDTH : Tag.WIDTH, 0), MAX_WIDTH);
        pieceHeight = directory.number(tiled ? Tag.TILE_HEIGHT : Tag.ROWS_PER_STRIP, imageHeight);
        height = tiled ? Math.min((long) pieceHeight * (pieces.count() / planes), Integer.MAX_VALUE) : imageHeight;
        floats = directory.number(Tag.SAMPLE_FORMAT, 1) == FLOATING_POINT;
        fromSensor = directory.number(Tag.PHOTOMETRIC, 0) == COLOUR_FILTER_ARRAY && components == 1;
        palette = palette(directory);
        slices = new int[directory.count(Tag.CANON_SLICES) == 3 ? 3 : 0];
        for (int i = 0; i < slices.length; i++) {
            slices[i] = (int) Math.min(directory.value(Tag.CANON_SLICES, i), 0xFFFF);
        }
    }

    int width() {
        return width;
    }

    private int rowsOfAllPlanes() {
        return (int) Math.min(height * planes, Integer.MAX_VALUE);
    }

    long rowLength() {
        return ((long) width * (components / planes) * bits + 7) / 8;
    }

    /** Returns the reader for samples that are laid out as the directory says. */
    @Nullable
    Reader reader() {
        if (!settings.uses(Feature.PIXELS) || !settings.compresses() || rowLength() > 1 << 26) {
            return null;
        }
        if (!floats || predictor == DIFFERENCES || !isRearranged(rowLength())) {
            return integers();
        }
        // Half floats are few enough to serve as the levels of an image.
        Geometry halves = new Geometry(width, rowsOfAllPlanes(), components / planes, bits, Layout.PLAIN);
        if (bits == Short.SIZE && predictor == FLOATING_POINT_PREDICTOR) {
            return highByteFirst(new RowsReader(halves));
        }
        return FloatReader.takes(settings, bits, components / planes, rowLength())
                ? highByteFirst(new FloatReader(width, components / planes, bits / Byte.SIZE))
                : integers();
    }

    /** Returns the reader for the samples of lossless JPEGs, whose own shape need not be the image's. */
    @Nullable
    Reader ofLosslessJpeg(Geometry jpeg) {
        if (!settings.compresses()) {
            return null;
        }
        int length = jpeg.bits() / Byte.SIZE;
        long samples = (long) jpeg.width() * jpeg.height() * jpeg.components();
        if (slices.length > 0 && isMosaic(slices[2], length) && (slices[0] == 0 || isMosaic(slices[1], length))) {
            long rows = samples / (((long) slices[0] * slices[1]) + slices[2]);
            Reader last = mosaic(slices[2], rows, length);
            return slices[0] == 0 ? last : Readers.inTurn(mosaic(slices[1], slices[0] * rows, length), last);
        }
        // Sony's pixels are squares of four samples already.
        boolean inSquares = jpeg.components() == 4 && 2 * jpeg.width() == width && 2 * jpeg.height() == pieceHeight;
        if (fromSensor && !inSquares && isMosaic(width, length)) {
            return mosaic(width, height, length);
        }
        Geometry shape = new Geometry(width, rowsOfAllPlanes(), components / planes, jpeg.bits(), Layout.PLAIN);
        return new RowsReader(shape.isValid() && !fromSensor ? shape : jpeg.withHeight(Integer.MAX_VALUE));
    }

    private boolean isRearranged(long groupLength) {
        return groupLength > 0
                && groupLength <= Math.min(settings.segmentSize(), GroupsTransform.MAX_PIXELS)
                && settings.mayWrite(GroupsTransform.INSTANCE);
    }

    private boolean isMosaic(int columns, int sampleLength) {
        return columns % 2 == 0 && isRearranged(2L * columns * sampleLength);
    }

    /** A sensor's colours repeat in squares of four, and each square becomes a pixel. */
    private static Reader mosaic(int columns, long rows, int sampleLength) {
        Group twoRows = new Group(columns / 2, 2, 2 * sampleLength, 0);
        int pairs = (int) Math.min(rows / 2, Integer.MAX_VALUE);
        return Readers.staged(
                new GroupsReader(twoRows, (long) pairs * twoRows.length()),
                new RowsReader(new Geometry(columns / 2, pairs, 4, Byte.SIZE * sampleLength, Layout.PLAIN)));
    }

    /** Hands floating-point samples on as big-endian. Predictor 3 has dealt each row's bytes out to planes. */
    private Reader highByteFirst(Reader samples) {
        int together = components / planes;
        int length = bits / Byte.SIZE;
        if (predictor == FLOATING_POINT_PREDICTOR) {
            Group row = new Group(width * together, length, 1, together);
            return Readers.staged(new GroupsReader(row, Long.MAX_VALUE), samples);
        }
        return lowByteFirst ? arranged(new Arrangement(1, length, true, 0, 0), 0, samples) : samples;
    }

    private static Reader arranged(Arrangement arrangement, long group, Reader samples) {
        return Readers.staged(
                new RasterReader(RasterTransform.Label.TIFF, arrangement, Long.MAX_VALUE, group, false), samples);
    }

    private Reader integers() {
        boolean bytewise = predictor == FLOATING_POINT_PREDICTOR;
        int sampleLength = !bytewise && bits % 8 == 0 && bits <= Long.SIZE ? Math.max(bits / 8, 1) : 1;
        long rows = planesAlternate ? Math.min(pieceHeight, height) : height;
        long group = Math.min(rows * rowLength(), Integer.MAX_VALUE) * planes;
        boolean deals =
                planes > 1 && planes <= Raster.MAX_CHANNELS && bits >= 8 && group <= settings.maxLookahead() / 2;
        int together = deals ? components : components / planes;
        int tall = (int) Math.min(height * (components / together), Integer.MAX_VALUE);
        Geometry shape;
        if (bytewise) {
            shape = new Geometry(width * (bits / 8), tall, together, Byte.SIZE, Layout.DIFFERENCED);
        } else if (bits > Short.SIZE) {
            shape = new Geometry(width, tall, together * sampleLength, Byte.SIZE, Layout.PLAIN);
        } else {
            shape = new Geometry(
                    width, tall, together, bits, predictor == DIFFERENCES ? Layout.DIFFERENCED : Layout.PLAIN);
        }
        if (!shape.isValid()) {
            return Readers.leaving(Long.MAX_VALUE, "pixels", "no codec takes such samples");
        }
        boolean whole = predictor == 1 && (bits == Byte.SIZE || bits == Short.SIZE);
        Reader pixels = fromSensor && whole && isMosaic(width, sampleLength)
                ? mosaic(width, height, sampleLength)
                : Readers.pixels(settings, shape, palette);
        boolean reversed = lowByteFirst && sampleLength == 2;
        if (!deals && !reversed) {
            return pixels;
        }
        return arranged(new Arrangement(deals ? planes : 1, sampleLength, reversed, 0, 0), deals ? group : 0, pixels);
    }

    private static int[] palette(Directory directory) {
        boolean indexed = directory.number(Tag.PHOTOMETRIC, 0) == INDEXED;
        int[] palette = new int[indexed && directory.count(Tag.PALETTE) == 3 * 256 ? 256 : 0];
        for (int i = 0; i < 3 * palette.length; i++) {
            palette[i % 256] = (palette[i % 256] << 8) | (int) ((directory.value(Tag.PALETTE, i) >> 8) & 0xFF);
        }
        return palette;
    }
}
