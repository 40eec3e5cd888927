package io.refold.core.model.go;

import io.refold.core.deflate.Header;
import io.refold.core.deflate.SymbolCounts;
import io.refold.core.deflate.Symbols;
import io.refold.core.model.replay.SortedTrees;
import java.util.Arrays;

/** Go's Huffman codes: the best within the depth limit, by package-merge, a package before a leaf of equal weight. */
public class GoTrees extends SortedTrees {
    private static final int MOST_ITEMS = 2 * Symbols.LITERALS;

    /** For each level, how many of its lightest items are leaves. */
    private final char[][] leavesAmong = new char[Symbols.MAX_BITS][MOST_ITEMS + 1];

    private long[] items = new long[MOST_ITEMS];
    private long[] deeperItems = new long[MOST_ITEMS];
    private boolean fixedAllowed;
    private boolean spareDistance;

    /** Sets whether the encoder considers the fixed codes for the next block. */
    public final GoTrees allowFixed(boolean allowed) {
        fixedAllowed = allowed;
        return this;
    }

    /** A block without matches is coded as if it had one at distance 1. */
    @Override
    public void predictLengths(SymbolCounts symbols, Header header) {
        super.predictLengths(symbols, header);
        spareDistance = true;
        for (int symbol = Symbols.FIRST_DISTANCE; symbol < Symbols.COUNT; symbol++) {
            spareDistance &= symbols.counts[symbol] == 0;
        }
        if (spareDistance) {
            header.lengths[Symbols.FIRST_DISTANCE] = 1;
        }
    }

    @Override
    public final boolean prefersFixed(SymbolCounts symbols, Header header) {
        // The spare distance would count five bits with the fixed codes, and one with its own.
        return fixedAllowed
                && symbols.fixedBits() + (spareDistance ? 4 : 0) <= symbols.bits(header.lengths) + header.bits();
    }

    /** Returns whether a plain Huffman code is used whenever it is shallow enough. Its ties fall otherwise. */
    protected boolean triesPlainCode() {
        return false;
    }

    @Override
    protected final void findDepths(int leafCount, int maxBits) {
        if (triesPlainCode()) {
            super.findDepths(leafCount, maxBits);
        } else {
            limit(leafCount, maxBits);
        }
    }

    @Override
    protected final void limit(int leafCount, int maxBits) {
        int levels = Math.min(maxBits, leafCount - 1);
        int size = 0;
        for (int level = 0; level < levels; level++) {
            size = merge(leafCount, size / 2, leavesAmong[level]);
        }
        Arrays.fill(depths, 0, leafCount, 0);
        // A leaf is as deep as the levels that take it. Each package taken takes two items of the level below.
        int taken = 2 * leafCount - 2;
        for (int level = levels - 1; level >= 0; level--) {
            int leaves = leavesAmong[level][taken];
            for (int leaf = 0; leaf < leaves; leaf++) {
                depths[leaf]++;
            }
            taken = 2 * (taken - leaves);
        }
    }

    /** Makes the next level from the leaves and the pairs of the level before, and returns its size. */
    private int merge(int leafCount, int packages, char[] leavesSoFar) {
        long[] deeper = items;
        items = deeperItems;
        deeperItems = deeper;
        int leaf = 0;
        int size = leafCount + packages;
        for (int i = 0; i < size; i++) {
            int pair = 2 * (i - leaf);
            long packaged = pair < 2 * packages ? deeper[pair] + deeper[pair + 1] : Long.MAX_VALUE;
            items[i] = leaf < leafCount && weight(leaf) < packaged ? weight(leaf++) : packaged;
            leavesSoFar[i + 1] = (char) leaf;
        }
        return size;
    }
}
