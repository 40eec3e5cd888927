package io.refold.core.model.miniz;

import io.refold.core.deflate.Header;
import io.refold.core.deflate.SymbolCounts;
import io.refold.core.model.replay.SortedTrees;
import java.util.Arrays;

/** miniz's Huffman codes. */
public final class MinizTrees extends SortedTrees {
    private boolean fixed;

    /** Sets the length of the next block's text, which alone decides its type. */
    public MinizTrees forLength(int length) {
        fixed = length < 48;
        return this;
    }

    @Override
    public boolean prefersFixed(SymbolCounts symbols, Header header) {
        return fixed;
    }

    /** Lifts all deep leaves to the limit, then pairs one at a time with a shallower leaf until the code fits. */
    @Override
    protected void limit(int leafCount, int maxBits) {
        Arrays.fill(leavesAtDepth, 0);
        // How far the code space is overdrawn, in leaves of the greatest depth.
        int excess = -1 << maxBits;
        for (int leaf = 0; leaf < leafCount; leaf++) {
            int depth = Math.min(depths[leaf], maxBits);
            leavesAtDepth[depth]++;
            excess += 1 << (maxBits - depth);
        }
        for (; excess > 0; excess--) {
            leavesAtDepth[maxBits]--;
            splitLeaf(maxBits - 1);
        }
        assignDepths(maxBits);
    }
}
