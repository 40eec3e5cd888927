package io.refold.container.format.bzip2;

import java.util.Arrays;

/**
 * Huffman's algorithm with bzip2's ties. Those follow from the layout of its binary heap, which is therefore part of
 * the format. A node is one long: from the top its weight, its height and its number, of which the last is not compared.
 */
final class CodeLengths {
    private static final int NUMBER_BITS = 10;
    private static final int HEIGHT_BITS = 8;
    private static final int WEIGHT_SHIFT = NUMBER_BITS + HEIGHT_BITS;

    /** The root is at 1. */
    private final long[] heap;

    private int size;

    private CodeLengths(int symbols) {
        assert 2 * symbols <= 1 << NUMBER_BITS : "each node's number fits its field";
        heap = new long[symbols + 1];
    }

    /** Every symbol gets a code. Weights are halved until none is longer than the limit. */
    static int[] of(int[] counts, int limit) {
        int[] weights = Arrays.stream(counts).map(count -> Math.max(count, 1)).toArray();
        while (true) {
            int[] lengths = new CodeLengths(counts.length).depths(weights);
            if (Arrays.stream(lengths).allMatch(length -> length <= limit)) {
                return lengths;
            }
            Arrays.setAll(weights, symbol -> 1 + (weights[symbol] / 2));
        }
    }

    private int[] depths(int[] weights) {
        int nodes = weights.length;
        int[] parents = new int[2 * nodes];
        for (int symbol = 0; symbol < nodes; symbol++) {
            push(((long) weights[symbol] << WEIGHT_SHIFT) | symbol);
        }
        for (; size > 1; nodes++) {
            long one = pop();
            long other = pop();
            parents[number(one)] = nodes;
            parents[number(other)] = nodes;
            long weight = (one >>> WEIGHT_SHIFT) + (other >>> WEIGHT_SHIFT);
            push((weight << WEIGHT_SHIFT) | ((1L + Math.max(height(one), height(other))) << NUMBER_BITS) | nodes);
        }
        int[] depths = new int[nodes];
        for (int node = nodes - 2; node >= 0; node--) {
            depths[node] = depths[parents[node]] + 1;
        }
        return Arrays.copyOf(depths, weights.length);
    }

    private void push(long node) {
        int at = ++size;
        for (; at > 1 && isLighter(node, heap[at / 2]); at /= 2) {
            heap[at] = heap[at / 2];
        }
        heap[at] = node;
    }

    private long pop() {
        long lightest = heap[1];
        long sinking = heap[size--];
        int at = 1;
        for (int child = 2; child <= size; at = child, child *= 2) {
            child += child < size && isLighter(heap[child + 1], heap[child]) ? 1 : 0;
            if (isLighter(sinking, heap[child])) {
                break;
            }
            heap[at] = heap[child];
        }
        heap[at] = sinking;
        return lightest;
    }

    private static boolean isLighter(long node, long other) {
        return node >>> NUMBER_BITS < other >>> NUMBER_BITS;
    }

    private static int number(long node) {
        return (int) node & ((1 << NUMBER_BITS) - 1);
    }

    private static int height(long node) {
        return (int) (node >>> NUMBER_BITS) & ((1 << HEIGHT_BITS) - 1);
    }
}
