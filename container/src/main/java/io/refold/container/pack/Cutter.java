package io.refold.container.pack;

import io.refold.container.bytes.Slice;
import java.util.SplittableRandom;
import java.util.zip.CRC32C;

/**
 * Chooses where the blocks of an uncompressed file end by the bytes just before, and by nothing earlier. So after an
 * edit the cuts soon fall where they did, and a backup tool finds the same blocks again.
 */
final class Cutter {
    /** Blocks average 128 KiB: their framing costs 0.01%, and an edit spoils little of a backup tool's chunks. */
    private static final int AVERAGE_BITS = 17;

    private static final int SHORTEST = 4 << 10;

    /** Runs of one byte never give a cut. */
    private static final int LONGEST = 1 << 20;

    private static final long[] GEARS = new SplittableRandom(1).longs(256).toArray();

    /** Each byte shifts it left, so it depends on the last 64 alone. */
    private long hash;

    private int sinceCut;
    private boolean due;

    /** Returns how much of a literal comes before the next cut, and takes that much. */
    int take(Slice literal) {
        byte[] bytes = literal.array();
        int earliest = literal.offset() + SHORTEST - sinceCut;
        int end = literal.offset() + Math.min(literal.length(), Math.max(LONGEST - sinceCut, 1));
        long rolling = hash;
        int at = literal.offset();
        boolean found = false;
        while (at < end && !found) {
            rolling = (rolling << 1) + GEARS[bytes[at++] & 0xFF];
            found = (rolling >>> (Long.SIZE - AVERAGE_BITS)) == 0 && at >= earliest;
        }
        hash = rolling;
        sinceCut += at - literal.offset();
        due |= found || sinceCut >= LONGEST;
        return at - literal.offset();
    }

    /** Takes a step, after which a cut is as likely as within text of the same weight. */
    void take(Slice output, long weight) {
        int chance = output.slice(0, Math.min(output.length(), SHORTEST)).sum(new CRC32C())
                >>> (Integer.SIZE - AVERAGE_BITS);
        due |= chance < weight;
    }

    boolean isDue() {
        return due;
    }

    void cut() {
        due = false;
        sinceCut = 0;
    }
}
