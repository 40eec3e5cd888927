package io.refold.cli.job;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;

/** Compares the restored bytes written to it with the original, and throws at the first that differs. */
final class Comparison extends OutputStream {
    private final InputStream original;
    private final byte[] expected = new byte[Pump.BUFFER_SIZE];
    private long position;

    Comparison(InputStream original) {
        this.original = original;
    }

    @Override
    public void write(int octet) throws IOException {
        write(new byte[] {(byte) octet}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            int wanted = Math.min(length - done, expected.length);
            int count = original.readNBytes(expected, 0, wanted);
            int difference = Arrays.mismatch(bytes, offset + done, offset + done + wanted, expected, 0, count);
            if (difference >= 0) {
                throw mismatch(position + difference);
            }
            done += count;
            position += count;
        }
    }

    /** Throws if the original is longer. */
    void finish() throws IOException {
        if (original.read() >= 0) {
            throw mismatch(position);
        }
    }

    private static IOException mismatch(long offset) {
        return new IOException("the restored bytes differ from the original, first at offset " + offset);
    }
}
