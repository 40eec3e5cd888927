package io.refold.archive.tar;

import io.refold.container.files.BulkInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Objects;

/** Where the stored bytes of a sparse file belong. All else is holes. */
public final class SparseMap {
    /** For two million runs, in 32 MiB. */
    private static final int MAX_NUMBERS = 1 << 22;

    /** The offset and the length of each run in turn. */
    private long[] numbers = new long[16];

    private int count;
    private boolean overflowed;

    SparseMap() {}

    /** Adds an offset, or the length that belongs to it. What was no number is negative. */
    void add(long number) {
        overflowed |= count == MAX_NUMBERS;
        if (!overflowed) {
            numbers = count < numbers.length ? numbers : Arrays.copyOf(numbers, 2 * count);
            numbers[count++] = number;
        }
    }

    /** Tells whether the runs lie in order within a file of this size, and take all the stored bytes. */
    boolean fits(long size, long stored) {
        long end = 0;
        long total = 0;
        for (int i = 0; i < count; i += 2) {
            long length = numbers[i + 1];
            if (numbers[i] < end || length < 0 || length > size - numbers[i]) {
                return false;
            }
            end = numbers[i] + length;
            total += length;
        }
        return !overflowed && count % 2 == 0 && total == stored;
    }

    /** Returns the whole file, given its stored bytes. */
    public Content fill(InputStream stored, long size) {
        return new Content(stored, size);
    }

    /** A sparse file's bytes, with zeros for the holes that the reader does not skip. */
    public final class Content extends BulkInputStream {
        private final InputStream stored;
        private final long size;
        private long position;
        private int run;

        private Content(InputStream stored, long size) {
            this.stored = stored;
            this.size = size;
        }

        /** Passes the hole that lies ahead, if one does, and returns its length. */
        public long skipHole() {
            long length = hole();
            position += length;
            return length;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            Objects.checkFromIndexSize(offset, length, bytes.length);
            if (length == 0 || position == size) {
                return length == 0 ? 0 : -1;
            }
            int given = (int) Math.min(length, hole());
            if (given > 0) {
                Arrays.fill(bytes, offset, offset + given, (byte) 0);
            } else {
                given = stored.read(bytes, offset, (int) Math.min(length, numbers[run] + numbers[run + 1] - position));
                assert given > 0 : "the map fits the stored bytes, and a cut tar throws";
            }
            position += given;
            return given;
        }

        private long hole() {
            while (run < count && (numbers[run + 1] == 0 || numbers[run] + numbers[run + 1] <= position)) {
                run += 2;
            }
            return Math.max(0, (run < count ? numbers[run] : size) - position);
        }
    }
}
