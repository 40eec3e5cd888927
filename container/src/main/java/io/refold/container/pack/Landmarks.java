package io.refold.container.pack;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import java.util.Arrays;

/**
 * Remembers where a stream last had each <i>landmark</i>: a short run that begins at about every 32nd byte. The bytes
 * themselves say where, so a text has the same landmarks wherever it turns up again.
 */
final class Landmarks {
    static final int LENGTH = 3 * Long.BYTES;

    private static final int SPACING_LOG = 5;

    /** Without a least distance, a short period could make every byte a landmark. */
    private static final int CLOSEST = 8;

    /** An entry holds a position modulo the largest window, and above that some more bits of the hash. */
    private static final int POSITION_BITS = 27;

    private static final int POSITION_MASK = (1 << POSITION_BITS) - 1;
    private static final long MULTIPLIER = 0x9E37_79B9_7F4A_7C15L;

    /** The landmarks of a body that seem to have occurred before: where each is, and how far back that was. */
    record Sightings(int count, int[] offsets, int[] distances) {}

    private final int[] table;
    private final int shift;

    Landmarks(int windowLog) {
        assert windowLog <= POSITION_BITS;
        table = new int[1 << (windowLog - SPACING_LOG)];
        shift = Long.SIZE - (windowLog - SPACING_LOG);
    }

    static long memory(int windowLog) {
        return (long) Integer.BYTES << (windowLog - SPACING_LOG);
    }

    /** Notes the landmarks of the next body, which begins at this position of the stream. */
    Sightings pass(Slice body, long start) {
        byte[] bytes = body.array();
        int[] offsets = new int[(body.length() >> SPACING_LOG) + 1];
        int count = 0;
        for (int at = next(bytes, body.offset(), body.end() - LENGTH);
                at <= body.end() - LENGTH;
                at = next(bytes, at + CLOSEST, body.end() - LENGTH)) {
            offsets = count < offsets.length ? offsets : Arrays.copyOf(offsets, 2 * count);
            offsets[count++] = at - body.offset();
        }
        // In a loop of their own, many look-ups can wait for memory at once.
        int[] distances = new int[count];
        int seen = 0;
        for (int i = 0; i < count; i++) {
            int offset = offsets[i];
            long hash = hash(bytes, body.offset() + offset);
            int slot = (int) (hash >>> shift);
            int entry = ((int) hash & ~POSITION_MASK) | ((int) (start + offset) & POSITION_MASK);
            int earlier = table[slot];
            table[slot] = entry;
            offsets[seen] = offset;
            distances[seen] = (entry - earlier) & POSITION_MASK;
            // This adds one if the hashes agree, without a branch that could not be predicted.
            seen += (((entry ^ earlier) >>> POSITION_BITS) - 1) >>> (Integer.SIZE - 1);
        }
        return new Sightings(seen, offsets, distances);
    }

    /** Returns the first landmark from here, or a place after the last. Zeros are none, since they are everywhere. */
    private static int next(byte[] bytes, int from, int last) {
        int at = from;
        while (at <= last && ((Bytes.longLe(bytes, at) + 1) * MULTIPLIER) >>> (Long.SIZE - SPACING_LOG) != 0) {
            at++;
        }
        return at;
    }

    private static long hash(byte[] bytes, int at) {
        long hash = 0;
        for (int i = 0; i < LENGTH; i += Long.BYTES) {
            hash = Long.rotateLeft(hash + Bytes.longLe(bytes, at + i), 29) * MULTIPLIER;
        }
        return hash;
    }
}
