package io.refold.container.format.tiff.scan;

import io.refold.Feature;
import io.refold.container.bytes.Slice;
import io.refold.container.format.ccitt.scan.CcittReader;
import io.refold.container.format.ccitt.scan.Coding;
import io.refold.container.format.deflate.scan.DeflateReader;
import io.refold.container.format.deflate.scan.ZlibWrapper;
import io.refold.container.format.jpeg.scan.LosslessReader;
import io.refold.container.format.lzw.LzwDialect;
import io.refold.container.format.lzw.scan.LzwReader;
import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.raster.Arrangement;
import io.refold.container.format.raster.RasterTransform;
import io.refold.container.format.raster.scan.RasterReader;
import io.refold.container.format.raster.scan.Readers;
import io.refold.container.format.raster.scan.RunLengthReader;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Settings;
import java.util.Set;
import java.util.stream.IntStream;

/** Picks the readers for the strips or tiles of one image of a TIFF. They are all unfolded into one layer. */
final class Page {
    private static final int NONE = 1;
    private static final int FAX_RUNS = 2;
    private static final int GROUP_3 = 3;
    private static final int GROUP_4 = 4;
    private static final int LZW = 5;
    private static final int OLD_JPEG = 6;
    private static final int JPEG = 7;
    private static final int DEFLATE = 8;
    private static final int FAX_RUNS_IN_WORDS = 32_771;
    private static final int PACK_BITS = 32_773;
    private static final int OLD_DEFLATE = 32_946;
    private static final Set<Integer> BYTEWISE_CODINGS = Set.of(LZW, DEFLATE, PACK_BITS, OLD_DEFLATE);

    private final Directory directory;
    private final PiecePlaces pieces;
    private final Settings settings;
    private final int compression;
    private final Content content;

    Page(Directory directory, TiffFile file, PiecePlaces pieces, Settings settings) {
        this.directory = directory;
        this.pieces = pieces;
        this.settings = settings;
        compression = directory.number(Tag.COMPRESSION, NONE);
        int predictor = compression == NONE || compression == PACK_BITS ? 1 : directory.number(Tag.PREDICTOR, 1);
        content = new Content(directory, file, pieces, predictor, settings);
    }

    Reader reader() {
        if (lowBitFirst() && BYTEWISE_CODINGS.contains(compression)) {
            return left("tiff", "its bits are reversed");
        }
        long rowLength = content.rowLength();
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
            case JPEG, OLD_JPEG -> Readers.chosen(layer -> jpeg(layer, tables));
            case FAX_RUNS -> fax(Coding.RUNS, Byte.SIZE);
            case FAX_RUNS_IN_WORDS -> fax(Coding.RUNS, Short.SIZE);
            case GROUP_3 -> fax(directory.number(Tag.FAX_OPTIONS, 0) % 2 == 0 ? Coding.RUNS : Coding.TAGGED, 1);
            case GROUP_4 -> fax(Coding.GROUP_4, 1);
            default ->
                layer -> {
                    // Such data may still hold something that the scanner knows.
                    layer.leaveAlone(0, "tiff", "compression " + compression + " is not modelled");
                    return Reader.Progress.DONE;
                };
        };
    }

    private boolean lowBitFirst() {
        return directory.number(Tag.FILL_ORDER, 1) == 2;
    }

    private Reader fax(int period, int alignment) {
        Coding coding = new Coding(content.width(), period, alignment, lowBitFirst());
        long[] starts =
                IntStream.range(0, pieces.count()).mapToLong(pieces::start).toArray();
        long[] ends = IntStream.range(0, pieces.count()).mapToLong(pieces::end).toArray();
        return CcittReader.of(settings, coding, starts, ends);
    }

    /** Only the first piece's header tells whether the JPEG is lossless. Whole lossy ones are left to the scanner. */
    private Reader jpeg(Layer layer, Slice tables) {
        Geometry lossless =
                LosslessReader.isWanted(settings) ? LosslessReader.shape(layer.peek(0, layer.available())) : null;
        if (lossless != null) {
            Reader reader =
                    new PiecesReader(pieces, false, (start, length, later) -> LosslessReader.piece(length, later));
            return Readers.staged(reader, content.ofLosslessJpeg(lossless));
        }
        return settings.uses(Feature.JPEG) && AbridgedJpegReader.areTables(tables)
                ? new PiecesReader(pieces, false, (start, length, later) -> new AbridgedJpegReader(tables, length))
                : unused -> Reader.Progress.DONE;
    }

    private Reader joined(boolean merges, PiecesReader.Opener opener) {
        return Readers.staged(new PiecesReader(pieces, merges, opener), content.reader());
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
        return new LzwReader(new LzwDialect(Byte.SIZE, !old, !old), length, continues);
    }
}
