package io.refold.container.format.raster.scan;

import io.refold.Feature;
import io.refold.container.bytes.Bytes;
import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.raster.RasterTransform;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds BMP files, and books a reader for their pixels. */
public final class BmpDetector implements Detector {
    private static final int FILE_HEADER = 14;
    private static final int CORE_HEADER = 12;
    private static final int INFO_HEADER = 40;
    private static final Set<Integer> HEADER_LENGTHS = Set.of(CORE_HEADER, INFO_HEADER, 52, 56, 64, 108, 124);
    private static final Set<Integer> PIXEL_BITS = Set.of(1, 2, 4, 8, 16, 24, 32);
    private static final int RUNS_OF_BYTES = 1;
    private static final int RUNS_OF_NIBBLES = 2;
    /** Plain rows, and those whose channels have masks. */
    private static final Set<Integer> UNCOMPRESSED = Set.of(0, 3, 6);

    /** The longest header and palette, with room to spare. */
    private static final int MAX_PIXEL_OFFSET = 4096;

    private static final int MAX_WIDTH = 1 << 24;

    @Override
    public Feature feature() {
        return Feature.BITMAPS;
    }

    @Override
    public int[] signatures() {
        return new int[] {('B' << 8) | 'M'};
    }

    @Override
    public @Nullable Reader detect(Layer layer) {
        if (layer.available() < FILE_HEADER + INFO_HEADER || !PixelFiles.areWanted(layer)) {
            return null;
        }
        int offset = Bytes.intLe(layer.bytes(), layer.position() + 10);
        boolean plausible = offset >= FILE_HEADER + CORE_HEADER
                && offset <= MAX_PIXEL_OFFSET
                && HEADER_LENGTHS.contains(Bytes.intLe(layer.bytes(), layer.position() + FILE_HEADER));
        return plausible ? BmpDetector::read : null;
    }

    private static Reader.Progress read(Layer layer) {
        byte[] bytes = layer.bytes();
        int header = layer.position() + FILE_HEADER;
        int offset = Bytes.intLe(bytes, header - 4);
        if (layer.shouldWaitFor(offset)) {
            return Reader.Progress.STARVED;
        }
        int headerLength = Bytes.intLe(bytes, header);
        boolean core = headerLength == CORE_HEADER;
        int width = core ? Bytes.shortLe(bytes, header + 4) : Bytes.intLe(bytes, header + 4);
        int height = core ? Bytes.shortLe(bytes, header + 6) : Math.abs(Bytes.intLe(bytes, header + 8));
        int planes = Bytes.shortLe(bytes, header + (core ? 8 : 12));
        int bits = Bytes.shortLe(bytes, header + (core ? 10 : 14));
        int compression = core ? 0 : Bytes.intLe(bytes, header + 16);
        boolean sound = width > 0 && width <= MAX_WIDTH && height > 0 && planes == 1 && PIXEL_BITS.contains(bits);
        if (!sound || offset > layer.available()) {
            return Reader.Progress.DONE;
        }
        int[] palette = palette(bytes, header + headerLength, layer.position() + offset, core ? 3 : 4);
        Geometry shape = new Geometry(width, height, (bits + 7) / 8, Math.min(bits, 8), Geometry.Layout.PLAIN);
        if (compression == RUNS_OF_BYTES && bits == Byte.SIZE) {
            PixelFiles.bookPackets(layer, offset, shape, palette);
        } else if (compression == RUNS_OF_NIBBLES) {
            layer.leaveAlone(0, "bmp", "4-bit run-length coding is not modelled");
        } else if (UNCOMPRESSED.contains(compression)) {
            PixelFiles.book(layer, offset, RasterTransform.Label.BMP, shape, -shape.rowLength() & 3, palette);
        }
        return Reader.Progress.DONE;
    }

    private static int[] palette(byte[] bytes, int from, int to, int entryLength) {
        int[] palette = new int[Math.min(Math.max(to - from, 0) / entryLength, 256)];
        for (int i = 0; i < palette.length; i++) {
            palette[i] = Bytes.intLe(bytes, from + i * entryLength - 1) >>> 8;
        }
        return palette;
    }
}
