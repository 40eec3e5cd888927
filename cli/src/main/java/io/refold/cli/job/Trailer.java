package io.refold.cli.job;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/** A packed file ends with its original's length and CRC-32, which tells a finished pair without restoring it. */
final class Trailer {
    private static final byte TYPE = (byte) 0xFF;
    private static final int LONGEST = 14;

    private Trailer() {}

    static boolean matches(Path packed, Path original) throws IOException {
        byte[] trailer = of(original);
        try (InputStream in = Files.newInputStream(packed)) {
            in.skipNBytes(Files.size(packed) - trailer.length);
            return Arrays.equals(in.readAllBytes(), trailer);
        }
    }

    private static byte[] of(Path original) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(original), new CRC32())) {
            ByteBuffer trailer =
                    ByteBuffer.allocate(LONGEST).order(ByteOrder.LITTLE_ENDIAN).put(TYPE);
            long length = in.transferTo(OutputStream.nullOutputStream());
            for (; length >= 0x80; length >>>= 7) {
                trailer.put((byte) (length | 0x80));
            }
            trailer.put((byte) length).putInt((int) in.getChecksum().getValue());
            return Arrays.copyOf(trailer.array(), trailer.position());
        }
    }
}
