package io.refold.container.format.palette;

import io.refold.container.bytes.Bytes;
import io.refold.container.format.pixels.model.Mixer;
import io.refold.container.mixing.Counters;
import io.refold.core.coder.ArithmeticCoder;
import java.util.Arrays;

/**
 * Codes a pixel's rank by mixing what its contexts have seen. The first bit says whether it is the candidate, which is
 * what last followed the same surroundings. If not, further bits halve the {@link Palette}.
 */
final class RankCoder {
    private static final int QUICK_CONTEXTS = 3;
    private static final int MAX_CONTEXTS = 10;
    private static final int LEVELS = 4;
    private static final int DIRECT = LEVELS * MAX_CONTEXTS;
    private static final int BIAS = DIRECT + 1;
    private static final long SPREAD = 0x9E37_79B9_7F4A_7C15L;
    private static final int FLAG_SETS = 32;
    private static final int ALL_LIKE = 15;

    /** The bits of a follower that count how often it has followed. */
    private static final int TIMES = 0x300;

    private final ArithmeticCoder coder;
    private final int contexts;
    private final HashedCounters table;
    private final Mixer mixer = new Mixer(initialWeights(), FLAG_SETS + 8 * 3, 32);
    private final Counters direct = new Counters(1 << 13, 255);

    /** By a hash of the surroundings: a check, how often the same rank has followed them, and that rank. */
    private final int[] followers;

    private final long[] hashes = new long[MAX_CONTEXTS];
    private final int[] keys = new int[MAX_CONTEXTS];
    private final int[] slots = new int[MAX_CONTEXTS];
    private Palette palette = new Palette(new int[0], new boolean[Palette.SIZE]);
    private Rows rows = new Rows(0);
    private boolean layered;

    /** A bit for each of the last pixels that was its candidate. */
    private int hits;

    RankCoder(ArithmeticCoder coder, boolean thorough, int novelty) {
        this.coder = coder;
        contexts = thorough ? MAX_CONTEXTS : QUICK_CONTEXTS;
        table = new HashedCounters(tableBits(novelty));
        followers = new int[1 << (tableBits(novelty) - 2)];
    }

    static long memory(int novelty) {
        return (5L << tableBits(novelty)) + (1 << 17);
    }

    void start(Palette newPalette, Rows newRows, boolean isLayered) {
        palette = newPalette;
        rows = newRows;
        layered = isLayered;
    }

    /** Codes the rank at a column. If the plain guess has {@code failed} already, there is no other candidate. */
    int code(int x, int actual, int guess, boolean failed) {
        int like = layered ? likeness(x) : 0;
        long six = bytes(rows.above, x - 1, 3)
                | (bytes(rows.current, x - 2, 2) << 24)
                | (bytes(rows.twoAbove, x, 1) << 40);
        long wide = mix(
                mix(
                        bytes(rows.current, x - 4, 4) | (bytes(rows.threeAbove, x - 1, 3) << 32),
                        bytes(rows.above, x - 3, 7)),
                bytes(rows.twoAbove, x - 2, 5));
        int wideSlot = follower(wide);
        int sixSlot = follower(mix(six, 1));
        boolean byWide = (followers[wideSlot] & TIMES) != 0;
        int followed = followers[byWide ? wideSlot : sixSlot];
        int trust = (byWide ? 3 : 0) + ((followed & TIMES) >> Byte.SIZE);
        // Where the canvas has held all around, it is a better guide than a short context.
        boolean trusted = trust > 0 && (byWide || like != ALL_LIKE) && (followed & 0xFF) < palette.count;
        int candidate = trusted && !failed ? followed & 0xFF : guess;
        gatherContexts(x, like, six, wide);
        int state = trust | (candidate == guess ? 8 : 0) | (layered && (byte) candidate == rows.under[x] ? 16 : 0);
        boolean hit = !failed && codeHit(candidate, actual, state, like);
        int rank = hit ? candidate : codePath(x, candidate, actual, failed);
        hits = (hits << 1) | (hit ? 1 : 0);
        follow(wideSlot, rank);
        follow(sixSlot, rank);
        return rank;
    }

    /** Returns a bit for each of four neighbours that is as the canvas has it. */
    private int likeness(int x) {
        return (rows.current[x - 1] == rows.under[x - 1] ? 1 : 0)
                | (rows.above[x] == rows.underAbove[x] ? 2 : 0)
                | (rows.above[x + 1] == rows.underAbove[x + 1] ? 4 : 0)
                | (rows.above[x - 1] == rows.underAbove[x - 1] ? 8 : 0);
    }

    /** Few and short contexts do best here: the long ones have had their say in the candidate. */
    private void gatherContexts(int x, int like, long six, long wide) {
        int west = rows.current[x - 1] & 0xFF;
        int north = rows.above[x] & 0xFF;
        int northEast = rows.above[x + 1] & 0xFF;
        int under = rows.under[x] & 0xFF;
        hashes[0] = west | (under << 8);
        hashes[1] = north | (northEast << 8);
        hashes[2] = west | ((rows.current[x - 2] & 0xFF) << 8);
        if (contexts > QUICK_CONTEXTS) {
            int northWest = rows.above[x - 1] & 0xFF;
            int underBelow = rows.underBelow[x] & 0xFF;
            hashes[3] = west | (north << 8);
            hashes[4] = north;
            hashes[5] = northEast;
            hashes[6] = layered ? under | (like << 8) : west | (northWest << 8);
            hashes[7] = layered ? like | (underBelow << 8) | (bytes(rows.under, x - 1, 3) << 16) : northWest;
            hashes[8] = six;
            hashes[9] = wide;
        }
    }

    /** Returns up to seven ranks, the first lowest. */
    private static long bytes(byte[] row, int from, int count) {
        return Bytes.longLe(row, from) & ((1L << (Byte.SIZE * count)) - 1);
    }

    private boolean codeHit(int candidate, int actual, int state, int like) {
        rekey(Palette.SIZE + candidate);
        mixer.start(state, (hits & 3) | (Integer.bitCount(like) << 2));
        return decide(0, state | ((hits & 7) << 5) | (like << 8), actual == candidate);
    }

    private int codePath(int x, int candidate, int actual, boolean failed) {
        int[] colours = palette.colours;
        int west = colours[rows.current[x - 1] & 0xFF];
        int north = colours[rows.above[x] & 0xFF];
        int northWest = colours[rows.above[x - 1] & 0xFF];
        int northEast = colours[rows.above[x + 1] & 0xFF];
        int activity = Palette.distance(west, northWest)
                + Palette.distance(north, northWest)
                + Palette.distance(north, northEast);
        int busy = Math.min(7, Integer.SIZE - Integer.numberOfLeadingZeros(activity >> 3));
        int from = 0;
        int to = palette.count;
        for (int depth = 0, node = 1; to - from > 1; depth++) {
            if (depth % 4 == 0) {
                rekey(from + (depth << 9));
                node = 1;
            }
            int middle = (from + to) >>> 1;
            boolean upper;
            if (candidate == from && middle == from + 1) {
                upper = true;
            } else if (candidate == middle && to == middle + 1) {
                upper = false;
            } else {
                int shift = palette.cutShifts[middle];
                int expected =
                        (3 * (((west >> shift) & 0xFF) + ((north >> shift) & 0xFF)) + ((northEast >> shift) & 0xFF))
                                * 2
                                / 7;
                int side = candidate < from || candidate >= to ? 0 : candidate < middle ? 1 : 2;
                int lean = lean(expected - palette.cutSums[middle]);
                mixer.start(FLAG_SETS + 3 * depth + side, 20 + (failed ? 8 : busy));
                upper = decide(node, (1 << 12) | (((lean * 8 + busy) * 3 + side) * 4 + depth / 2), actual >= middle);
            }
            from = upper ? middle : from;
            to = upper ? to : middle;
            node = 2 * node + (upper ? 1 : 0);
        }
        return from;
    }

    /** Puts a difference in one of 33 classes, two to an octave. */
    private static int lean(int difference) {
        int size = Math.min(Math.abs(difference), 255);
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(size);
        int step = bits < 2 ? size : 2 * bits - 2 + ((size >> (bits - 2)) & 1);
        return 16 + (difference < 0 ? -step : step);
    }

    private void rekey(int salt) {
        for (int i = 0; i < contexts; i++) {
            keys[i] = (int) (mix(hashes[i], 16L * salt + i) >>> Integer.SIZE);
        }
    }

    private boolean decide(int node, int directIndex, boolean actual) {
        for (int i = 0; i < contexts; i++) {
            int slot = table.find(keys[i], node);
            slots[i] = slot;
            int level = table.level(slot);
            if (level >= 0) {
                mixer.add(LEVELS * i + level, table.logit(slot));
            }
        }
        mixer.add(DIRECT, direct.logit(directIndex));
        mixer.add(BIAS, 256);
        int bit = coder.code(actual ? 1 : 0, mixer.probability());
        mixer.update(bit);
        direct.update(directIndex, bit);
        for (int i = 0; i < contexts; i++) {
            table.update(slots[i], bit);
        }
        return bit == 1;
    }

    /** Returns the slot for some surroundings, emptied if it was another's. */
    private int follower(long hash) {
        int slot = (int) (hash >>> 40) & (followers.length - 1);
        int check = (int) (hash >>> 8) & 0xFFFF_0000;
        if ((followers[slot] & 0xFFFF_0000) != check) {
            followers[slot] = check;
        }
        return slot;
    }

    private void follow(int slot, int rank) {
        int entry = followers[slot];
        int count = (entry & TIMES) >> Byte.SIZE;
        boolean same = count > 0 && (entry & 0xFF) == rank;
        int kept =
                same ? (Math.min(count + 1, 3) << 8) | rank : count > 1 ? (1 << 8) | (entry & 0xFF) : (1 << 8) | rank;
        followers[slot] = (entry & 0xFFFF_0000) | kept;
    }

    private static long mix(long hash, long value) {
        long product = (hash + 1) * SPREAD;
        return ((product ^ (product >>> 29)) + value) * SPREAD;
    }

    private static int tableBits(int novelty) {
        return Math.max(12, Math.min(Integer.SIZE - Integer.numberOfLeadingZeros(novelty) + 5, 22));
    }

    private static int[] initialWeights() {
        int[] weights = new int[BIAS + 1];
        Arrays.fill(weights, 0, DIRECT, 20_000);
        weights[DIRECT] = 30_000;
        return weights;
    }
}
