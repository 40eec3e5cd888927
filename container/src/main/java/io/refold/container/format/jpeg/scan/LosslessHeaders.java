package io.refold.container.format.jpeg.scan;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.jpeg.syntax.HuffmanTable;
import io.refold.container.format.jpeg.syntax.JpegException;
import io.refold.container.format.jpeg.syntax.LosslessScan;
import io.refold.container.format.jpeg.syntax.MarkerParser;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the marker segments of a lossless JPEG, from one scan header to the next. */
final class LosslessHeaders {
    private static final int FRAME = 0xC3;
    private static final int HUFFMAN_TABLES = 0xC4;
    private static final int START_OF_SCAN = 0xDA;
    private static final int RESTART_INTERVAL = 0xDD;
    private static final int MAX_STEPS = 1024;

    int height;
    int components;

    /** How many bytes the last call has read. */
    int length;

    private final @Nullable Slice[] tables = new Slice[4];
    private int precision;
    private int width;
    private int restartInterval;

    /** Returns the next scan, or nothing if the bytes end before its header does. */
    @Nullable
    LosslessScan next(Slice bytes) throws JpegException {
        length = 0;
        for (int steps = 0; bytes.length() - length >= 4; steps++) {
            int marker = at(bytes, length + 1);
            require(steps < MAX_STEPS && pairAt(bytes, length) != (0xFF00 | MarkerParser.END_OF_IMAGE), "no scan");
            if (at(bytes, length) != 0xFF || marker == 0xFF || marker == 0 || marker == MarkerParser.START_OF_IMAGE) {
                length++;
                continue;
            }
            int size = Math.max(pairAt(bytes, length + 2) - 2, 0);
            if (size > bytes.length() - length - 4) {
                return null;
            }
            Slice body = bytes.slice(length + 4, size);
            length += 4 + size;
            switch (marker) {
                case START_OF_SCAN -> {
                    return readScan(body);
                }
                case FRAME -> readFrame(body);
                case HUFFMAN_TABLES -> readTables(body);
                case RESTART_INTERVAL -> restartInterval = size < 2 ? 0 : pairAt(body, 0);
                default -> require(marker >= MarkerParser.FIRST_RESTART, "hierarchical");
            }
        }
        return null;
    }

    private void readFrame(Slice body) throws JpegException {
        require(body.length() > 6 && body.length() == 6 + (3 * at(body, 5)), "bad frame header");
        precision = at(body, 0);
        height = pairAt(body, 1);
        width = pairAt(body, 3);
        components = at(body, 5);
        require(precision >= 2 && precision <= Character.SIZE, "bad frame header");
        require(width > 0 && height > 0, "size not in the frame header");
        for (int c = 0; c < components && components > 1; c++) {
            require(at(body, 7 + (3 * c)) == 0x11, "lossless and subsampled");
        }
    }

    private void readTables(Slice body) throws JpegException {
        for (Slice rest = body; rest.length() > HuffmanTable.MAX_LENGTH; ) {
            int size = HuffmanTable.MAX_LENGTH;
            for (int i = 1; i <= HuffmanTable.MAX_LENGTH; i++) {
                size += at(rest, i);
            }
            require(size < rest.length(), "bad Huffman table");
            if (at(rest, 0) < tables.length) {
                tables[at(rest, 0)] = rest.slice(1, size);
            }
            rest = rest.from(1 + size);
        }
    }

    private LosslessScan readScan(Slice body) throws JpegException {
        require(components > 0, "no frame header");
        require(body.length() > 4 && body.length() == 4 + (2 * at(body, 0)), "bad scan header");
        require(at(body, 0) <= LosslessScan.MAX_COMPONENTS, "more than four components");
        List<Slice> chosen = new ArrayList<>();
        for (int c = 0; c < at(body, 0); c++) {
            Slice table = tables[(at(body, 2 + (2 * c)) >> 4) & 3];
            if (table == null) {
                throw new JpegException("bad Huffman table");
            }
            chosen.add(table);
        }
        int predictor = at(body, body.length() - 3);
        int bits = precision - (at(body, body.length() - 1) & 15);
        require(predictor >= 1 && predictor <= LosslessScan.PREDICTORS && bits > 0, "bad scan header");
        require(restartInterval % width == 0, "restarts within a row");
        int sampleLength = precision > Byte.SIZE ? 2 : 1;
        LosslessScan scan =
                new LosslessScan(width, sampleLength, 0, predictor, 1 << (bits - 1), restartInterval / width, chosen);
        require(scan.rowLength() <= LosslessScan.MAX_ROW_LENGTH, "too wide");
        return scan;
    }

    private static void require(boolean condition, String reason) throws JpegException {
        if (!condition) {
            throw new JpegException(reason);
        }
    }

    private static int at(Slice bytes, int index) {
        return bytes.array()[bytes.offset() + index] & 0xFF;
    }

    private static int pairAt(Slice bytes, int index) {
        return Bytes.shortBe(bytes.array(), bytes.offset() + index);
    }
}
