package io.refold.container.format.pixels.model;

import io.refold.container.mixing.Counters;
import java.util.Arrays;

/**
 * Proposes earlier pixels that the next one may repeat: the continuations of two copies, one inherited from the left
 * and one from above, what followed the same 12, 4 and 2 neighbours before, and the neighbours to the left and above.
 */
final class Proposals {
    static final int SOURCES = 7;

    private static final int STATES = 64;
    private static final int TABLES = 3;
    private static final int POSITION_BITS = 23;
    private static final int POSITION_MASK = (1 << POSITION_BITS) - 1;
    private static final int MAX_LENGTH = 1023;

    /** What each source proposes. */
    final long[] pixels = new long[SOURCES];

    /** The hashes of 12, 4 and 2 neighbours. */
    final long[] hashes = new long[TABLES];

    /** Which of the nearest neighbours equal each other, in six bits. */
    int pattern;

    private final long[] image;
    private final int stride;

    /** Each entry has a 7-bit check, a 2-bit count of hits and a position. */
    private final int[] entries;

    /** For each source, a number that tells how well it is doing; 0 if it has nothing to propose. */
    private final int[] states = new int[SOURCES];

    private final Counters hitRates = new Counters(SOURCES * STATES, 255);
    private final int tableBits;
    private final int[] slots = new int[TABLES];
    private final int[] columnDistances;
    private final int[] columnLengths;
    private int distance;
    private int length;

    Proposals(Raster raster, boolean roomy) {
        image = raster.pixels();
        stride = raster.stride();
        tableBits = Math.min(roomy ? 16 : 14, raster.tableBits(1));
        entries = new int[TABLES << tableBits];
        distance = stride;
        columnDistances = new int[raster.width()];
        Arrays.fill(columnDistances, stride);
        columnLengths = new int[raster.width()];
    }

    private static int octave(int length) {
        return 32 - Integer.numberOfLeadingZeros(length);
    }

    int sourceFromLeft(int at) {
        return at - distance;
    }

    int sourceFromAbove(int at, int x) {
        return at - columnDistances[x];
    }

    /** Returns how long the two copies have held, as a number below 121. */
    int lengths(int x) {
        return octave(length) * 11 + octave(columnLengths[x]);
    }

    /** Notes that both copies were right about a pixel that nothing was proposed for. */
    void extend(int x) {
        if (columnLengths[x] > length) {
            distance = columnDistances[x];
            length = columnLengths[x];
        }
        length = Math.min(MAX_LENGTH, length + 1);
        columnDistances[x] = distance;
        columnLengths[x] = length;
    }

    /** Gathers the proposals for a pixel, and returns a bit for each source that has one. */
    int propose(int at, int x) {
        long[] p = image;
        int above = at - stride;
        int twoAbove = above - stride;
        long left = p[at - 1];
        long up = p[above];
        long upLeft = p[above - 1];
        long upRight = p[above + 1];
        long hash = Hashes.combine(Hashes.combine(1, left), up);
        hashes[2] = hash;
        hash = Hashes.combine(Hashes.combine(hash, upLeft), upRight);
        hashes[1] = hash;
        hash = Hashes.combine(hash, p[at - 2] + 3 * p[twoAbove] + 11 * p[above + 2] + 37 * p[above - 2]);
        hash = Hashes.combine(hash, p[at - 3] + 3 * p[twoAbove + 1] + 11 * p[twoAbove - 1] + 37 * p[twoAbove - stride]);
        hashes[0] = hash;
        for (int i = 0; i < TABLES; i++) {
            slots[i] = (i << tableBits) | (int) (hashes[i] >>> (64 - tableBits));
            int entry = entries[slots[i]];
            boolean found = entry != 0 && entry >>> 25 == check(i);
            pixels[2 + i] = p[found ? entry & POSITION_MASK : 0];
            states[2 + i] = found ? 1 + ((entry >> POSITION_BITS) & 3) : 0;
        }
        proposeCopy(0, at, distance, length);
        proposeCopy(1, at, columnDistances[x], columnLengths[x]);
        pattern = Raster.same(left, up)
                | (Raster.same(left, upLeft) << 1)
                | (Raster.same(up, upLeft) << 2)
                | (Raster.same(up, upRight) << 3)
                | (Raster.same(left, p[at - 2]) << 4)
                | (Raster.same(up, p[twoAbove]) << 5);
        pixels[5] = left;
        pixels[6] = up;
        states[5] = 1 + (pattern & 31);
        states[6] = 1 + ((pattern & 15) | ((pattern >> 1) & 16));
        return 0b110_0011
                | (Math.min(states[2], 1) << 2)
                | (Math.min(states[3], 1) << 3)
                | (Math.min(states[4], 1) << 4);
    }

    /** Returns the logit that a source is right. */
    int reliability(int source) {
        return hitRates.logit(source * STATES + states[source]);
    }

    /** Returns the best of some sources, or the last of the best. */
    int mostReliable(int sources) {
        int best = 0;
        for (int rest = sources; rest != 0; rest &= rest - 1) {
            int source = Integer.numberOfTrailingZeros(rest);
            best = Math.max(best, (hitRates.probability(source * STATES + states[source]) << 3) | source);
        }
        return best & 7;
    }

    /** Returns a bit for each source that proposes a pixel. */
    int votes(long pixel) {
        int votes = 0;
        for (int i = 0; i < SOURCES; i++) {
            votes |= Raster.same(pixels[i], pixel) << i;
        }
        return votes;
    }

    private void proposeCopy(int source, int at, int back, int held) {
        int from = at - back;
        pixels[source] = image[from];
        int agreement = Raster.same(image[from - 1], image[at - 1])
                + Raster.same(image[from - stride], image[at - stride])
                + Raster.same(image[from - stride + 1], image[at - stride + 1]);
        states[source] = 1 + octave(held) * 4 + agreement;
    }

    private int check(int table) {
        return (int) (hashes[table] >>> 32) & 127;
    }

    /** Learns the pixel that {@link #propose} was asked about. */
    void update(int at, int x, long pixel) {
        for (int i = 0; i < SOURCES; i++) {
            hitRates.update(i * STATES + states[i], Raster.same(pixels[i], pixel));
        }
        length = pixels[0] == pixel ? Math.min(MAX_LENGTH, length + 1) : -1;
        if (pixels[1] == pixel && columnLengths[x] >= length) {
            distance = columnDistances[x];
            length = Math.min(MAX_LENGTH, columnLengths[x] + 1);
        }
        for (int i = 0; i < TABLES; i++) {
            int entry = entries[slots[i]];
            int hits = states[2 + i] - 1;
            int position = at;
            if (hits >= 0 && pixels[2 + i] == pixel) {
                if (length < 0 && i < 2) {
                    distance = at - (entry & POSITION_MASK);
                    length = 1 - i;
                }
                hits = Math.min(3, hits + 1);
            } else if (hits > 1) {
                hits -= 2;
                position = entry & POSITION_MASK;
            } else {
                hits = 0;
            }
            entries[slots[i]] = (check(i) << 25) | (hits << POSITION_BITS) | position;
        }
        length = Math.max(length, 0);
        columnDistances[x] = distance;
        columnLengths[x] = length;
    }
}
