package io.refold.core.model.replay;

import io.refold.core.correction.Trees;
import io.refold.core.deflate.Header;
import io.refold.core.deflate.SymbolCounts;
import io.refold.core.deflate.Symbols;
import java.util.Arrays;

/**
 * Huffman codes as most encoders after zlib build them: the leaves sorted by count and then by symbol, and merged
 * from two queues, a leaf before an inner node of the same weight. They differ in how they limit the depth.
 */
public abstract class SortedTrees extends Trees {
    private static final int SYMBOL_BITS = 9;

    /** The depth of each leaf, lightest first, so never rising. */
    protected final int[] depths = new int[Symbols.LITERALS];
    /** The depth of each inner node, in the order of their making: the root is last. */
    protected final int[] innerDepths = new int[Symbols.LITERALS];
    /** Scratch space for {@link #assignDepths}. */
    protected final int[] leavesAtDepth = new int[Symbols.MAX_BITS + 1];

    private final long[] leaves = new long[Symbols.LITERALS];
    private final long[] innerWeights = new long[Symbols.LITERALS];

    /** Brings the {@link #depths} of a tree that is too deep within {@code maxBits}. */
    protected abstract void limit(int leafCount, int maxBits);

    @Override
    protected void build(int[] counts, int from, int to, int maxBits, byte[] lengths) {
        Arrays.fill(lengths, from, to, (byte) 0);
        int leafCount = 0;
        for (int symbol = from; symbol < to; symbol++) {
            if (counts[symbol] != 0) {
                leaves[leafCount++] = ((long) counts[symbol] << SYMBOL_BITS) | symbol;
            }
        }
        Arrays.sort(leaves, 0, leafCount);
        depths[0] = 1;
        if (leafCount > 1) {
            findDepths(leafCount, maxBits);
        }
        for (int i = 0; i < leafCount; i++) {
            lengths[(int) leaves[i] & ((1 << SYMBOL_BITS) - 1)] = (byte) depths[i];
        }
    }

    /** Spells both codes as one sequence, so that a repeat may cross from one into the other. */
    @Override
    public void predictSpelling(Header header) {
        header.trimCounts();
        spellJoined(header);
    }

    @Override
    public boolean prefersFixed(SymbolCounts symbols, Header header) {
        return symbols.fixedBits() <= symbols.bits(header.lengths) + header.bits();
    }

    protected static void spellJoined(Header header) {
        header.wordCount = 0;
        spellGreedily(header, 0, header.literalCount + header.distanceCount);
    }

    protected static void spellApart(Header header) {
        header.trimCounts();
        header.wordCount = 0;
        spellGreedily(header, 0, header.literalCount);
        spellGreedily(header, header.literalCount, header.literalCount + header.distanceCount);
    }

    protected final long weight(int leaf) {
        return leaves[leaf] >>> SYMBOL_BITS;
    }

    /** Fills in the {@link #depths} of two or more leaves. */
    protected void findDepths(int leafCount, int maxBits) {
        // Both arrays of depths hold each node's parent at first.
        int leaf = 0;
        int inner = 0;
        for (int made = 0; made < leafCount - 1; made++) {
            long sum = 0;
            for (int child = 0; child < 2; child++) {
                if (leaf < leafCount && (inner == made || weight(leaf) <= innerWeights[inner])) {
                    sum += weight(leaf);
                    depths[leaf++] = made;
                } else {
                    sum += innerWeights[inner];
                    innerDepths[inner++] = made;
                }
            }
            innerWeights[made] = sum;
        }
        innerDepths[leafCount - 2] = 0;
        for (int node = leafCount - 3; node >= 0; node--) {
            innerDepths[node] = innerDepths[innerDepths[node]] + 1;
        }
        for (int i = 0; i < leafCount; i++) {
            depths[i] = innerDepths[depths[i]] + 1;
        }
        if (depths[0] > maxBits) {
            limit(leafCount, maxBits);
        }
    }

    /** Makes a leaf at the given depth into an inner node with two leaves, or at the next shallower that has one. */
    protected final void splitLeaf(int deepest) {
        int depth = deepest;
        while (leavesAtDepth[depth] == 0) {
            depth--;
        }
        leavesAtDepth[depth]--;
        leavesAtDepth[depth + 1] += 2;
    }

    /** Hands out the depths counted in {@link #leavesAtDepth}, the deepest to the lightest leaves. */
    protected final void assignDepths(int maxBits) {
        int leaf = 0;
        for (int depth = maxBits; depth > 0; depth--) {
            Arrays.fill(depths, leaf, leaf + leavesAtDepth[depth], depth);
            leaf += leavesAtDepth[depth];
        }
    }
}
