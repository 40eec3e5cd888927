package io.refold.archive.create;

import io.refold.archive.tar.Sketch;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.zip.CRC32C;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Sketches what a file unfolds to, from its first megabyte. Each run of twelve bytes is hashed into one of the bins,
 * which keeps the least hash that it gets, so that two files agree in a bin about as often as they share such runs
 * (one-permutation MinHash). DEFLATE streams count as their plain text. A ZIP gives half of the bins to the names and
 * checksums in its directory, which speak for all of it.
 *
 * <p>A sketch only guides the order, so nothing here has to be sure of what it finds. One thread uses a sketcher.
 */
final class Sketcher implements AutoCloseable {
    static final int BINS = Sketch.BINS;
    static final int EMPTY = Integer.MAX_VALUE;
    static final int SAMPLE = 1 << 20;

    private static final int RUN = 12;
    private static final int ZIP_ENTRY = 0x04034B50;
    private static final int ZIP_RECORD = 0x02014B50;

    /** Enough for any fixed part of a header to be read without a check. */
    private static final int MARGIN = 64;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /**
     * What is known of a file besides its bins.
     *
     * @param checksum of the sample
     * @param unfolded a guess at its length once unfolded
     */
    record Traits(Family family, int checksum, long unfolded) {}

    final int[] bins = new int[BINS];
    private final byte[] sample = new byte[SAMPLE + MARGIN];
    private final byte[] plain = new byte[64 << 10];
    private final Inflater inflater = new Inflater(true);
    private int length;
    private long hashed;

    /** Fills the {@link #bins}. */
    Traits sketch(SeekableByteChannel file, long size) throws IOException {
        read(file, 0, size);
        CRC32C checksum = new CRC32C();
        checksum.update(sample, 0, length);
        Family family = Family.of(sample, length);
        Arrays.fill(bins, EMPTY);
        hashed = 0;
        int covered = addContent();
        long unfolded = (long) ((double) size * hashed / Math.max(covered, 1));
        if (family == Family.ZIP) {
            if (size > SAMPLE) {
                read(file, size - SAMPLE, size);
            }
            addDirectory();
        }
        return new Traits(family, (int) checksum.getValue(), unfolded);
    }

    /** Returns the checksum of a whole file. */
    int checksum(SeekableByteChannel file, long size, Runnable checkpoint) throws IOException {
        CRC32C checksum = new CRC32C();
        for (long at = 0; at < size; at += SAMPLE) {
            checkpoint.run();
            read(file, at, size);
            checksum.update(sample, 0, length);
        }
        return (int) checksum.getValue();
    }

    @Override
    public void close() {
        inflater.end();
    }

    private void read(SeekableByteChannel file, long position, long size) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(sample, 0, (int) Math.min(size - position, SAMPLE));
        file.position(position);
        int count = 0;
        while (buffer.hasRemaining() && count >= 0) {
            count = file.read(buffer);
        }
        length = buffer.position();
        // What an earlier file left here must not count, or the order would depend on the threads.
        Arrays.fill(sample, length, length + MARGIN, (byte) 0);
    }

    /** Returns how many bytes of the sample were looked at. */
    private int addContent() {
        int done = 0;
        for (int at = 0; at < length && hashed < SAMPLE; at++) {
            int start = streamAfter(at);
            if (start > 0 && start < length) {
                addRuns(sample, done, at);
                done = start + addStream(start);
                at = done - 1;
            }
        }
        if (hashed >= SAMPLE) {
            return done;
        }
        addRuns(sample, done, length);
        return length;
    }

    /** Returns where DEFLATE data begins if a header of gzip, ZIP or a PDF's stream is here, and otherwise 0. */
    private int streamAfter(int at) {
        if (sample[at] == 'P' && (int) word(at) == ZIP_ENTRY && half(at + 8) == 8) {
            return at + 30 + half(at + 26) + half(at + 28);
        } else if (sample[at] == '\n' && (sample[at + 1] & 0x8F) == 8 && sample[at + 1] != 8) {
            boolean follows = at > 1 && (sample[at - 1] == 'm' || sample[at - 2] == 'm');
            int zlibHeader = (sample[at + 1] << 8) | (sample[at + 2] & 0xFF);
            return (follows && zlibHeader % 31 == 0) ? at + 3 : 0;
        } else if (sample[at] != 0x1F || half(at + 1) != 0x088B) {
            return 0;
        }
        int flags = sample[at + 3];
        int end = at + 10 + ((flags & 4) == 0 ? 0 : 2 + half(at + 10));
        int limit = Math.min(length, end + 1024);
        for (int texts = Integer.bitCount(flags & 0x18); texts > 0 && end < limit; end++) {
            texts -= sample[end] == 0 ? 1 : 0;
        }
        return end >= limit ? 0 : end + (flags & 2);
    }

    /** Returns how many bytes of the sample it took. */
    private int addStream(int start) {
        inflater.reset();
        inflater.setInput(sample, start, length - start);
        try {
            for (int count = 1; count > 0 && hashed < SAMPLE; ) {
                count = inflater.inflate(plain);
                addRuns(plain, 0, count);
            }
        } catch (DataFormatException e) {
            // What follows counts as it is.
        }
        return length - start - inflater.getRemaining();
    }

    private void addRuns(byte[] bytes, int start, int end) {
        hashed += end - start;
        for (int at = start; at <= end - RUN; at++) {
            long hash = mix((long) LONGS.get(bytes, at), (long) LONGS.get(bytes, at + RUN - Long.BYTES));
            keepLeast((int) (hash >>> 60), hash);
        }
    }

    private void addDirectory() {
        Arrays.fill(bins, 0, BINS / 2, EMPTY);
        for (int at = 0; at < length; at++) {
            if (sample[at] == 'P' && (int) word(at) == ZIP_RECORD) {
                int end = Math.min(length, at + 46 + half(at + 28));
                long name = 0;
                for (int i = at + 46; i < end; i++) {
                    // Folders are often named after the version.
                    name = sample[i] == '/' ? 0 : (31 * name) + sample[i];
                }
                addFeature(name);
                addFeature(word(at + 16) & 0xFFFFFFFFL);
                at = end - 1;
            }
        }
    }

    /** A directory has few features, so each is offered to every bin, under a hash of that bin's own. */
    private void addFeature(long feature) {
        for (int bin = 0; bin < BINS / 2 && feature != 0; bin++) {
            keepLeast(bin, mix(feature, bin));
        }
    }

    private void keepLeast(int bin, long hash) {
        int value = (int) (hash >>> 28);
        if (value < bins[bin]) {
            bins[bin] = value;
        }
    }

    private static long mix(long one, long other) {
        long hash = ((one + 1) * 0x9E3779B97F4A7C15L) + other;
        return (hash ^ (hash >>> 32)) * 0xD6E8FEB86659FD93L;
    }

    private long word(int at) {
        return (long) LONGS.get(sample, at);
    }

    private int half(int at) {
        return (int) word(at) & 0xFFFF;
    }
}
