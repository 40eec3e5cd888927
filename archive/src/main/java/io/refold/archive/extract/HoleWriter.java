package io.refold.archive.extract;

import io.refold.archive.files.Interrupts;
import io.refold.archive.files.Observer;
import io.refold.archive.tar.SparseMap;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;

/** Fills new files. Every block of zeros becomes a hole, whether or not the tar knew of one. */
final class HoleWriter {
    private static final int BLOCK = 4096;
    private static final byte[] ZEROS = new byte[BLOCK];

    private final byte[] buffer = new byte[128 << 10];
    private final Observer observer;

    HoleWriter(Observer observer) {
        this.observer = observer;
    }

    void write(InputStream content, FileChannel file) throws IOException {
        long position = 0;
        long written = 0;
        for (int count = buffer.length; count == buffer.length; position += count) {
            Interrupts.check();
            long hole = content instanceof SparseMap.Content sparse ? sparse.skipHole() : 0;
            position += hole;
            count = content.readNBytes(buffer, 0, buffer.length);
            for (int start = runEnd(0, count, true); start < count; ) {
                int end = runEnd(start, count, false);
                written = put(file, ByteBuffer.wrap(buffer, start, end - start), position + start);
                start = runEnd(end, count, true);
            }
            observer.advance(hole + count);
        }
        if (written < position) {
            // A channel cannot make a file longer in any other way.
            put(file, ByteBuffer.allocate(1), position - 1);
        }
    }

    /** Returns where the blocks stop being all zeros, or stop being anything else. */
    private int runEnd(int start, int count, boolean zeros) {
        int at = start;
        for (int end; at < count; at = end) {
            end = Math.min(at + BLOCK, count);
            if (Arrays.equals(buffer, at, end, ZEROS, 0, end - at) != zeros) {
                break;
            }
        }
        return at;
    }

    private static long put(FileChannel file, ByteBuffer bytes, long position) throws IOException {
        long at = position;
        while (bytes.hasRemaining()) {
            at += file.write(bytes, at);
        }
        return at;
    }
}
