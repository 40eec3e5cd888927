package io.refold.container.format.tiff.scan;

import io.refold.Feature;
import io.refold.container.bytes.Slice;
import io.refold.container.format.deflate.scan.DeflateReader;
import io.refold.container.format.lzw.Dialect;
import io.refold.container.format.lzw.scan.LzwReader;
import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.pixels.model.Raster;
import io.refold.container.format.raster.Arrangement;
import io.refold.container.format.raster.RasterTransform;
import io.refold.container.format.raster.scan.RasterReader;
import io.refold.container.format.raster.scan.Readers;
import io.refold.container.format.runs.scan.RunLengthReader;
import io.refold.container.format.zlib.scan.ZlibWrapper;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Settings;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Picks the readers for one image of a TIFF. Its pieces are unfolded into one layer, where they make one tall image:
 * tiles are not put side by side, which would gain only the context at their edges.
 */
final class Page {
    private static final int NONE = 1;
    private static final int LZW = 5;
    private static final int OLD_JPEG = 6;
    private static final int JPEG = 7;
    private static final int DEFLATE = 8;
    private static final int PACK_BITS = 32_773;
    private static final int OLD_DEFLATE = 32_946;
    private static final Set<Integer> BYTEWISE_CODINGS = Set.of(LZW, DEFLATE, PACK_BITS, OLD_DEFLATE);
    private static final int FLOATING_POINT_PREDICTOR = 3;
    private static final int INDEXED = 3;

    private final Directory directory;
    private final TiffFile file;
    private final Pieces pieces;
    private final Settings settings;
    private final int compression;
    private final int bits;
    private final int components;
    private final int planes;
    private final int width;
    private final int pieceHeight;

    /** The rows of all pieces of a plane. */
    private final long height;

    Page(Directory directory, TiffFile file, Pieces pieces, Settings settings) {
        this.directory = directory;
        this.file = file;
        this.pieces = pieces;
        this.settings = settings;
        compression = directory.number(Tag.COMPRESSION, NONE);
        bits = Math.min(directory.number(Tag.BITS, 1), 1 << 8);
        components = Math.max(1, Math.min(directory.number(Tag.COMPONENTS, 1), 1 << 12));
        planes = directory.number(Tag.PLANAR, 1) == 2 ? components : 1;
        boolean tiled = directory.count(Tag.TILE_WIDTH) > 0;
        int imageHeight = directory.number(Tag.HEIGHT, 0);
        width = Math.min(directory.number(tiled ? Tag.TILE_WIDTH : Tag.WIDTH, 0), 1 << 24);
        pieceHeight = directory.number(tiled ? Tag.TILE_HEIGHT : Tag.ROWS_PER_STRIP, imageHeight);
        height = tiled ? Math.min((long) pieceHeight * (pieces.count() / planes), Integer.MAX_VALUE) : imageHeight;
    }

    Reader reader() {
        if (directory.number(Tag.FILL_ORDER, 1) == 2 && BYTEWISE_CODINGS.contains(compression)) {
            return left("tiff", "its bits are reversed");
        }
        long rowLength = rowLength();
        Slice tables = directory.bytes(Tag.JPEG_TABLES);
        return switch (compression) {
            case NONE -> joined(true, (start, length, later) -> stored(length, later));
            case LZW -> joined(false, Page::lzw);
            case PACK_BITS ->
                joined(true, (start, length, later) -> RunLengthReader.packBits(rowLength, length, later));
            case DEFLATE, OLD_DEFLATE ->
                settings.uses(Feature.ZLIB)
                        ? joined(false, (start, length, later) -> DeflateReader.joined(ZlibWrapper.ANNOUNCED))
                        : layer -> Reader.Progress.DONE;
            case JPEG, OLD_JPEG ->
                settings.uses(Feature.JPEG) && AbridgedJpegReader.areTables(tables)
                        ? new PiecesReader(
                                pieces, false, (start, length, later) -> new AbridgedJpegReader(tables, length))
                        : layer -> Reader.Progress.DONE;
            case 2, 3, 4, 32_771 -> left("ccitt", "CCITT is not modelled");
            default ->
                layer -> {
                    // Such data may still hold something that the scanner knows.
                    layer.leaveAlone(0, "tiff", "compression " + compression + " is not modelled");
                    return Reader.Progress.DONE;
                };
        };
    }

    private Reader joined(boolean merges, PiecesReader.Opener opener) {
        return Readers.staged(new PiecesReader(pieces, merges, opener), samples());
    }

    private Reader left(String format, String reason) {
        return new PiecesReader(
                pieces, true, (start, length, later) -> Readers.leaving(length, format, later ? "" : reason));
    }

    private static Reader stored(long length, boolean continues) {
        return new RasterReader(RasterTransform.Label.TIFF, Arrangement.NONE, length, 0, continues);
    }

    /** Before TIFF 5.0 settled it, libtiff wrote its codes as GIF does, which shows in the first clear code. */
    private static Reader lzw(int start, long length, boolean continues) {
        boolean old = (start & 0xFF01) == 1;
        return new LzwReader(new Dialect(Byte.SIZE, !old, !old), length, continues);
    }

    private long rowLength() {
        return ((long) width * (components / planes) * bits + 7) / 8;
    }

    /** Returns the reader for what the pieces unfold to. */
    private @Nullable Reader samples() {
        if (!settings.uses(Feature.PIXELS) || !settings.compresses() || rowLength() > 1 << 26) {
            return null;
        }
        int predictor = compression == NONE || compression == PACK_BITS ? 1 : directory.number(Tag.PREDICTOR, 1);
        boolean bytewise = predictor == FLOATING_POINT_PREDICTOR;
        int sampleLength = !bytewise && bits % 8 == 0 && bits <= Long.SIZE ? Math.max(bits / 8, 1) : 1;
        long rows = pieces.alternate(planes) ? Math.min(pieceHeight, height) : height;
        long group = Math.min(rows * rowLength(), Integer.MAX_VALUE) * planes;
        boolean deals =
                planes > 1 && planes <= Raster.MAX_CHANNELS && bits >= 8 && group <= settings.maxLookahead() / 2;
        int together = deals ? components : components / planes;
        int tall = (int) Math.min(height * (components / together), Integer.MAX_VALUE);
        Geometry shape;
        if (bytewise) {
            shape = new Geometry(width * (bits / 8), tall, together, Byte.SIZE, Geometry.Layout.DIFFERENCED);
        } else if (bits > Short.SIZE) {
            shape = new Geometry(width, tall, together * sampleLength, Byte.SIZE, Geometry.Layout.PLAIN);
        } else {
            Geometry.Layout layout = predictor == 2 ? Geometry.Layout.DIFFERENCED : Geometry.Layout.PLAIN;
            shape = new Geometry(width, tall, together, bits, layout);
        }
        if (!shape.isValid()) {
            return Readers.leaving(Long.MAX_VALUE, "pixels", "no codec takes such samples");
        }
        Reader pixels = Readers.pixels(settings, shape, palette());
        boolean reversed = file.lowByteFirst() && sampleLength == 2;
        if (!deals && !reversed) {
            return pixels;
        }
        Arrangement arrangement = new Arrangement(deals ? planes : 1, sampleLength, reversed, 0, 0);
        return Readers.staged(
                new RasterReader(RasterTransform.Label.TIFF, arrangement, Long.MAX_VALUE, deals ? group : 0, false),
                pixels);
    }

    private int[] palette() {
        boolean indexed = directory.number(Tag.PHOTOMETRIC, 0) == INDEXED;
        int[] palette = new int[indexed && directory.count(Tag.PALETTE) == 3 * 256 ? 256 : 0];
        for (int i = 0; i < 3 * palette.length; i++) {
            palette[i % 256] = (palette[i % 256] << 8) | (int) ((directory.value(Tag.PALETTE, i) >> 8) & 0xFF);
        }
        return palette;
    }
}
