package io.refold.core.model.zlib;

import io.refold.core.correction.Trees;
import io.refold.core.deflate.Symbols;
import java.util.Arrays;

/** Huffman codes as zlib and its relatives build them. The heap's exact moves decide the ties. */
public class ZlibTrees extends Trees {
    private static final int NODE_BITS = 10;
    private static final int NODE_MASK = (1 << NODE_BITS) - 1;
    private static final int WEIGHT_SHIFT = 2 * NODE_BITS;

    /** From index 1: each entry is a weight, above the height of the subtree, above its node. */
    private final long[] heap = new long[Symbols.COUNT + 2];
    /** The nodes in the order in which they left the heap. Numbers from {@link Symbols#COUNT} are inner nodes. */
    private final int[] taken = new int[2 * Symbols.COUNT];

    private final int[] depths = new int[2 * Symbols.COUNT];
    private final int[] leavesAtDepth = new int[Symbols.MAX_BITS + 1];

    @Override
    protected void build(int[] counts, int from, int to, int maxBits, byte[] lengths) {
        Arrays.fill(lengths, from, to, (byte) 0);
        int size = 0;
        for (int symbol = from; symbol < to; symbol++) {
            heap[size + 1] = ((long) counts[symbol] << WEIGHT_SHIFT) | symbol;
            size += Math.min(counts[symbol], 1);
        }
        // zlib never sends a code of fewer than two symbols.
        int highest = size == 0 ? -1 : (int) (heap[1] & NODE_MASK) - from;
        while (size < 2) {
            // It adds the symbol after the only one if that is 0 or 1, and otherwise symbol 0.
            heap[++size] = (1L << WEIGHT_SHIFT) | (from + (highest < 2 ? ++highest : 0));
        }
        for (int i = size / 2; i >= 1; i--) {
            sink(heap[i], i, size);
        }
        int merges = size - 1;
        for (int merge = 0; merge < merges; merge++) {
            long lightest = heap[1];
            size--;
            sink(heap[size + 1], 1, size);
            long next = heap[1];
            taken[2 * merge] = (int) lightest & NODE_MASK;
            taken[2 * merge + 1] = (int) next & NODE_MASK;
            long weight = (lightest >>> WEIGHT_SHIFT) + (next >>> WEIGHT_SHIFT);
            long height = Math.max((lightest >>> NODE_BITS) & NODE_MASK, (next >>> NODE_BITS) & NODE_MASK) + 1;
            sink((weight << WEIGHT_SHIFT) | (height << NODE_BITS) | (Symbols.COUNT + merge), 1, size);
        }
        assignLengths(merges, maxBits, lengths);
    }

    private void sink(long entry, int from, int size) {
        long[] heap = this.heap;
        int place = from;
        for (int child = 2 * place; child <= size; child = 2 * place) {
            if (child < size) {
                // Takes the right child unless it is heavier, without a branch that would be wrong half the time.
                child += (int) (~((heap[child] | NODE_MASK) - heap[child + 1]) >>> 63);
            }
            // Filling in the node's bits leaves only weight and height to compare, as zlib does.
            if (entry <= (heap[child] | NODE_MASK)) {
                break;
            }
            heap[place] = heap[child];
            place = child;
        }
        heap[place] = entry;
    }

    private void assignLengths(int merges, int maxBits, byte[] lengths) {
        Arrays.fill(leavesAtDepth, 0);
        depths[Symbols.COUNT + merges - 1] = 0;
        int tooDeep = 0;
        for (int i = 2 * merges - 1; i >= 0; i--) {
            int node = taken[i];
            int depth = depths[Symbols.COUNT + i / 2] + 1;
            if (depth > maxBits) {
                depth = maxBits;
                tooDeep++;
            }
            depths[node] = depth;
            if (node < Symbols.COUNT) {
                lengths[node] = (byte) depth;
                leavesAtDepth[depth]++;
            }
        }
        if (tooDeep > 0) {
            limitLengths(tooDeep, maxBits, lengths);
        }
    }

    private void limitLengths(int tooDeep, int maxBits, byte[] lengths) {
        for (int left = tooDeep; left > 0; left -= 2) {
            int depth = maxBits - 1;
            while (leavesAtDepth[depth] == 0) {
                depth--;
            }
            leavesAtDepth[depth]--;
            leavesAtDepth[depth + 1] += 2;
            leavesAtDepth[maxBits]--;
        }
        int next = 0;
        for (int depth = maxBits; depth > 0; depth--) {
            for (int left = leavesAtDepth[depth]; left > 0; next++) {
                if (taken[next] < Symbols.COUNT) {
                    lengths[taken[next]] = (byte) depth;
                    left--;
                }
            }
        }
    }
}
