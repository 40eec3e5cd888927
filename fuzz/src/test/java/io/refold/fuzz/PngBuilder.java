package io.refold.fuzz;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** Wraps raw rows in a valid PNG, since mutating a compressed image mostly just ends its stream early. */
final class PngBuilder {
    private static final int HEADER = 5;

    private PngBuilder() {}

    /** The data is width, height, bit depth, colour type and interlacing, a byte each, and then filtered rows. */
    static byte[] around(byte[] data) throws IOException {
        if (data.length < HEADER) {
            return data;
        }
        ByteArrayOutputStream rows = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(rows)) {
            out.write(data, HEADER, data.length - HEADER);
        }
        byte[] header = {0, 0, 0, data[0], 0, 0, 0, data[1], data[2], data[3], 0, 0, data[4]};
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        png.write(new byte[] {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'});
        png.write(chunk("IHDR", header));
        png.write(chunk("IDAT", rows.toByteArray()));
        png.write(chunk("IEND", new byte[0]));
        return png.toByteArray();
    }

    /** Returns data for a small smooth image whose rows use every filter. */
    static byte[] seed(int bitDepth, int colourType, int channels) {
        int size = 24;
        ByteSink data =
                new ByteSink().put(size).put(size).put(bitDepth).put(colourType).put(0);
        Random random = new Random(bitDepth);
        for (int row = 0; row < size; row++) {
            data.put(row % 5);
            random.ints(size * channels * bitDepth / 8, 0, 3).forEach(data::put);
        }
        return data.toArray();
    }

    private static byte[] chunk(String type, byte[] content) {
        ByteBuffer chunk = ByteBuffer.allocate(content.length + 12);
        chunk.putInt(content.length)
                .put(type.getBytes(StandardCharsets.US_ASCII))
                .put(content);
        return chunk.putInt(new Slice(chunk.array(), 4, content.length + 4).sum(new CRC32()))
                .array();
    }
}
