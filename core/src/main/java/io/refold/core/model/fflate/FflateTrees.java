package io.refold.core.model.fflate;

import io.refold.core.deflate.Header;
import io.refold.core.model.replay.SortedTrees;

/** fflate's Huffman codes. */
public final class FflateTrees extends SortedTrees {
    @Override
    public void predictSpelling(Header header) {
        spellApart(header);
    }

    /** Lifts the deep leaves to the limit, sinks the next lightest until the code fits, and returns what is spare. */
    @Override
    protected void limit(int leafCount, int maxBits) {
        // How far the code space is overdrawn, in leaves of the greatest depth.
        int excess = -1 << maxBits;
        int leaf = 0;
        for (int i = 0; i < leafCount; i++) {
            leaf += depths[i] > maxBits ? 1 : 0;
            depths[i] = Math.min(depths[i], maxBits);
            excess += 1 << (maxBits - depths[i]);
        }
        while (excess > 0) {
            if (depths[leaf] < maxBits) {
                depths[leaf]++;
                excess -= 1 << (maxBits - depths[leaf]);
            } else {
                leaf++;
            }
        }
        for (; leaf >= 0 && excess < 0; leaf--) {
            if (depths[leaf] == maxBits) {
                depths[leaf]--;
                excess++;
            }
        }
    }
}
