package io.refold.container.format.bzip2;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Sorts the rotations of a block, for the Burrows-Wheeler transform. Rotations that agree so far form a <i>group</i>,
 * and the places of the groups further on in each tell them apart (Larsson and Sadakane, "Faster suffix sorting"). An
 * index has 20 bits, so two such places fit in a long beside it, and each round triples the depth.
 */
final class Rotations {
    static final int MAX_LENGTH = 900_000;

    private static final int INDEX_BITS = 20;
    private static final int INDEX_MASK = (1 << INDEX_BITS) - 1;
    private static final int FIRST_DEPTH = 5;

    /** The rotations in order, each below the key that it was last sorted by. */
    private final long[] order;

    /** Where each rotation's group begins in the order. */
    private final int[] places;

    /** Set at the start of each group, and at the end. */
    private final BitSet starts;

    private Rotations(int length) {
        order = new long[length];
        places = new int[length];
        starts = new BitSet(length + 1);
        starts.set(length);
    }

    /** Returns the last byte of each rotation in order. Equal rotations end alike, so their order does not matter. */
    static byte[] lastBytes(byte[] block, int length, Runnable checkCancelled) {
        assert length > 0 && length <= MAX_LENGTH;
        Rotations rotations = new Rotations(length);
        long[] order = rotations.order;
        long key = 0;
        for (int at = 0; at < length + FIRST_DEPTH - 1; at++) {
            key = ((key << Byte.SIZE) | (block[at % length] & 0xFF)) & ((1L << (Byte.SIZE * FIRST_DEPTH)) - 1);
            int first = Math.max(at - (FIRST_DEPTH - 1), 0);
            order[first] = (key << INDEX_BITS) | first;
        }
        rotations.split(0, length);
        for (int depth = FIRST_DEPTH; depth < length; depth *= 3) {
            rotations.deepen(depth, checkCancelled);
        }
        byte[] last = new byte[length];
        for (int i = 0; i < length; i++) {
            int index = (int) order[i] & INDEX_MASK;
            last[i] = block[(index == 0 ? length : index) - 1];
        }
        return last;
    }

    /** A place that this round has already refined only tells more, so groups can be split one after another. */
    private void deepen(int depth, Runnable checkCancelled) {
        int length = order.length;
        for (int second = starts.nextClearBit(0); second < length; ) {
            checkCancelled.run();
            int end = starts.nextSetBit(second);
            for (int i = second - 1; i < end; i++) {
                int index = (int) order[i] & INDEX_MASK;
                int near = index + depth - (index + depth < length ? 0 : length);
                int far = near + depth - (near + depth < length ? 0 : length);
                order[i] = ((((long) places[near] << INDEX_BITS) | places[far]) << INDEX_BITS) | index;
            }
            split(second - 1, end);
            second = starts.nextClearBit(end);
        }
    }

    private void split(int from, int to) {
        Arrays.sort(order, from, to);
        for (int i = from, start = from; i < to; i++) {
            if (i == from || order[i] >>> INDEX_BITS != order[start] >>> INDEX_BITS) {
                start = i;
                starts.set(i);
            }
            places[(int) order[i] & INDEX_MASK] = start;
        }
    }
}
