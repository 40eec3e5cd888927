package io.refold.container.format.bzip2;

import java.util.Arrays;

/**
 * The Huffman codes that bzip2 gives a block, and which of them each group of symbols uses.
 *
 * @param lengths for each code, the length of each symbol
 */
public record CodeChoice(int[][] lengths, byte[] selectors) {
    public static final int GROUP = 50;
    public static final int LONGEST_CODE = 20;

    private static final int REFERENCE_LIMIT = 17;

    /** There are two codes, and another from each of these counts of symbols. */
    private static final int[] ANOTHER_CODE = {200, 600, 1200, 2400};

    private static final int ROUNDS = 4;
    private static final int OUT_OF_RANGE = 15;

    /** A group's cost is at most 50 times 20 bits, so those of all six codes add up in one long. */
    private static final int COST_BITS = 10;

    /**
     * In each round every group takes its cheapest code, and then each code is fitted to its groups.
     *
     * @param apache whether to choose as the port in Commons Compress does
     */
    public static CodeChoice of(char[] symbols, int count, int alphabet, boolean apache) {
        int limit = apache ? LONGEST_CODE : REFERENCE_LIMIT;
        int tieBreak = apache ? 1 : 0;
        int[][] lengths = firstLengths(symbols, count, alphabet);
        byte[] selectors = new byte[(count + GROUP - 1) / GROUP];
        for (int round = 0; round < ROUNDS; round++) {
            long[] costs = new long[alphabet];
            for (int i = 0; i < lengths.length * alphabet; i++) {
                costs[i % alphabet] |= (long) lengths[i / alphabet][i % alphabet] << (COST_BITS * (i / alphabet));
            }
            int[][] counts = new int[lengths.length][alphabet];
            for (int start = 0; start < count; start += GROUP) {
                int end = Math.min(start + GROUP, count);
                long sums = 0;
                for (int at = start; at < end; at++) {
                    sums += costs[symbols[at]];
                }
                int best = 0;
                for (int code = 1; code < lengths.length; code++) {
                    best = cost(sums, code) < cost(sums, best) + tieBreak ? code : best;
                }
                selectors[start / GROUP] = (byte) best;
                for (int at = start; at < end; at++) {
                    counts[best][symbols[at]]++;
                }
            }
            Arrays.setAll(lengths, code -> CodeLengths.of(counts[code], limit));
        }
        return new CodeChoice(lengths, selectors);
    }

    /** At first each code, from the last, is free for a range of the alphabet with about its share of the symbols. */
    private static int[][] firstLengths(char[] symbols, int count, int alphabet) {
        int[] counts = new int[alphabet];
        for (int at = 0; at < count; at++) {
            counts[symbols[at]]++;
        }
        int codes = 2
                + (int) Arrays.stream(ANOTHER_CODE)
                        .filter(least -> count >= least)
                        .count();
        int[][] lengths = new int[codes][alphabet];
        for (int code = codes - 1, end = 0, left = count; code >= 0; code--) {
            int start = end;
            int share = left / (code + 1);
            for (int before = left; before - left < share && end < alphabet; ) {
                left -= counts[end++];
            }
            // Ranges overshoot, so every other one gives its last symbol back.
            if ((codes - code) % 2 == 0 && code > 0 && end - start > 1) {
                left += counts[--end];
            }
            Arrays.fill(lengths[code], OUT_OF_RANGE);
            Arrays.fill(lengths[code], start, end, 0);
        }
        return lengths;
    }

    private static int cost(long sums, int code) {
        return (int) (sums >>> (COST_BITS * code)) & ((1 << COST_BITS) - 1);
    }
}
