package io.refold.container.mixing;

import java.util.Arrays;

/**
 * The histories of hashed contexts. A bucket of 16 bytes serves half a byte: one byte checks the hash, and the others
 * are the histories at the 15 nodes of a tree of four bits. So a context costs two cache misses a byte, not eight.
 * The layout, and replacing the least used of three neighbours, follow the published design of Matt Mahoney's lpaq1.
 */
final class HistoryTable {
    private static final int BUCKET = 16;

    final byte[] cells;
    private final int mask;

    /** Keeps the reads that fetch buckets early from being optimised away. */
    int fetched;

    HistoryTable(int sizeLog) {
        cells = new byte[1 << sizeLog];
        mask = cells.length - BUCKET;
        assert cells.length >= 4 * BUCKET : "each bucket has its two neighbours";
    }

    /** Finds or makes a bucket for each context from {@code first} on, given what is known of the byte. */
    void find(int[] contexts, int first, int known, int[] buckets) {
        int sum = 0;
        // Reading first, with no branch between, lets the cache misses overlap.
        for (int i = 0; i < buckets.length; i++) {
            sum += cells[(int) (spread(contexts[first + i], known) >>> 32) & mask];
        }
        fetched = sum;
        for (int i = 0; i < buckets.length; i++) {
            long hash = spread(contexts[first + i], known);
            buckets[i] = find((int) (hash >>> 32) & mask, (byte) (hash >>> 24));
        }
    }

    private int find(int first, byte check) {
        int second = first ^ BUCKET;
        int third = first ^ (2 * BUCKET);
        if (cells[first] == check) {
            return first;
        } else if (cells[second] == check) {
            return second;
        } else if (cells[third] == check) {
            return third;
        }
        int weakest = use(second) < use(first) ? second : first;
        weakest = use(third) < use(weakest) ? third : weakest;
        Arrays.fill(cells, weakest, weakest + BUCKET, (byte) 0);
        cells[weakest] = check;
        return weakest;
    }

    private int use(int bucket) {
        return Histories.total(cells[bucket + 1] & 0xFF);
    }

    private static long spread(int context, int known) {
        return (((long) context << 8) | known) * Hashes.GOLDEN;
    }
}
