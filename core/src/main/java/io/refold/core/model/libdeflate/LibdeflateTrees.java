package io.refold.core.model.libdeflate;

import io.refold.core.deflate.Symbols;
import io.refold.core.model.replay.SortedTrees;
import java.util.Arrays;

/** libdeflate's Huffman codes, by the method it has from 7-Zip. */
public class LibdeflateTrees extends SortedTrees {
    private static final int MAX_LITERAL_BITS = 14;

    /** Returns the longest code allowed in the alphabet that starts at the given symbol. */
    protected int maxBits(int firstSymbol) {
        return firstSymbol == 0 ? MAX_LITERAL_BITS : Symbols.MAX_BITS;
    }

    @Override
    protected final void build(int[] counts, int from, int to, int maxBits, byte[] lengths) {
        super.build(counts, from, to, Math.min(maxBits, maxBits(from)), lengths);
        int used = 0;
        int last = from;
        for (int symbol = from; symbol < to && used < 2; symbol++) {
            if (counts[symbol] != 0) {
                used++;
                last = symbol;
            }
        }
        if (used < 2) {
            lengths[from] = 1;
            lengths[Math.max(last, from + 1)] = 1;
        }
    }

    /** Grows the tree from its root. An inner node that would lie too deep replaces the deepest leaf with room. */
    @Override
    protected final void limit(int leafCount, int maxBits) {
        Arrays.fill(leavesAtDepth, 0);
        leavesAtDepth[1] = 2;
        for (int node = leafCount - 3; node >= 0; node--) {
            splitLeaf(Math.min(innerDepths[node], maxBits - 1));
        }
        assignDepths(maxBits);
    }
}
