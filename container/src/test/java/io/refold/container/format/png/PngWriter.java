package io.refold.container.format.png;

import io.refold.Samples;
import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.pixels.Geometry.Layout;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;

/** Writes PNG files chunk by chunk, valid or not. */
public final class PngWriter {
    private static final int[] COLOUR_TYPES = {0, 4, 2, 6};

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private int sequence;

    public PngWriter() {
        out.writeBytes(new byte[] {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'});
    }

    /** Returns a whole file, with its image data in chunks of 8 KiB. */
    public static byte[] png(Geometry shape, byte[] rows) {
        return new PngWriter().header(shape).data(Samples.zlib(rows), 8192).end();
    }

    public PngWriter header(Geometry shape) {
        return header(shape, COLOUR_TYPES[shape.components() - 1]);
    }

    public PngWriter header(Geometry shape, int colourType) {
        ByteBuffer data = ByteBuffer.allocate(13).putInt(shape.width()).putInt(shape.height());
        data.put((byte) shape.bits()).put((byte) colourType).putShort((short) 0);
        return chunk(
                "IHDR",
                data.put((byte) (shape.layout() == Layout.INTERLACED ? 1 : 0)).array());
    }

    public PngWriter data(byte[] stream, int chunkSize) {
        for (int at = 0; at < stream.length; at += chunkSize) {
            chunk("IDAT", Arrays.copyOfRange(stream, at, Math.min(stream.length, at + chunkSize)));
        }
        return this;
    }

    public PngWriter frame(Geometry shape, byte[] stream, int chunkSize) {
        chunk(
                "fcTL",
                ByteBuffer.allocate(26)
                        .putInt(sequence++)
                        .putInt(shape.width())
                        .putInt(shape.height())
                        .array());
        for (int at = 0; at < stream.length; at += chunkSize) {
            int size = Math.min(stream.length - at, chunkSize);
            chunk(
                    "fdAT",
                    ByteBuffer.allocate(4 + size)
                            .putInt(sequence++)
                            .put(stream, at, size)
                            .array());
        }
        return this;
    }

    public PngWriter chunk(String type, byte[] data) {
        return chunk(type, data, 0);
    }

    public PngWriter chunk(String type, byte[] data, int crcError) {
        ByteBuffer chunk = ByteBuffer.allocate(12 + data.length).putInt(data.length);
        chunk.put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
        CRC32 crc = new CRC32();
        crc.update(chunk.array(), 4, 4 + data.length);
        out.writeBytes(chunk.putInt((int) crc.getValue() + crcError).array());
        return this;
    }

    public byte[] end() {
        return chunk("IEND", new byte[0]).out.toByteArray();
    }
}
