package io.refold.container.seek;

import io.refold.container.bytes.Slice;
import java.util.ArrayList;
import java.util.List;

/** The bytes of a frame that have been restored, from some place on. They are copied, so they keep nothing else alive. */
final class Kept {
    private static final int CHUNK = 64 << 10;

    private final List<byte[]> chunks = new ArrayList<>();
    private long start;
    private long end;

    long start() {
        return start;
    }

    long end() {
        return end;
    }

    long memory() {
        return (long) CHUNK * chunks.size();
    }

    void add(Slice bytes) {
        for (int done = 0; done < bytes.length(); ) {
            int at = (int) (end % CHUNK);
            if (at == 0) {
                chunks.add(new byte[CHUNK]);
            }
            int count = Math.min(bytes.length() - done, CHUNK - at);
            bytes.slice(done, count).copyTo(chunks.get(chunks.size() - 1), at);
            done += count;
            end += count;
        }
    }

    /** Returns some of the bytes from an offset on, which lies between the start and the end. */
    Slice from(long offset) {
        assert offset >= start && offset < end;
        int at = (int) (offset % CHUNK);
        return new Slice(chunks.get((int) ((offset - start) / CHUNK)), at, (int) Math.min(CHUNK - at, end - offset));
    }

    /** Drops the whole chunks before an offset. */
    void dropBefore(long offset) {
        int count = (int) (Math.max(Math.min(offset, end) - start, 0) / CHUNK);
        chunks.subList(0, count).clear();
        start += (long) count * CHUNK;
        assert chunks.size() == (end - start + CHUNK - 1) / CHUNK : "the chunks hold just what is kept";
    }
}
