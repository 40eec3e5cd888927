package io.refold.core.model.libdeflate;

import io.refold.core.deflate.Token;
import java.util.Arrays;

/** libdeflate's test of whether a block's latest tokens are unlike those before them. */
final class BlockSplitter {
    /** No block is made shorter than this, in bytes. */
    static final int SHORTEST_BLOCK = 5000;

    private static final int KINDS = 10;
    private static final int TOKENS_PER_TEST = 512;

    private final int[] earlier = new int[KINDS];
    private final int[] latest = new int[KINDS];
    private long earlierCount;
    private long latestCount;

    void reset() {
        Arrays.fill(earlier, 0);
        Arrays.fill(latest, 0);
        earlierCount = 0;
        latestCount = 0;
    }

    void observe(int token) {
        // Eight kinds of literal, by their top two bits and their lowest; then short matches and long ones.
        int kind = Token.isMatch(token) ? (Token.length(token) < 9 ? 8 : 9) : ((token >> 5) & 6) | (token & 1);
        latest[kind]++;
        latestCount++;
    }

    boolean splits(int blockLength, int bytesLeft) {
        if (latestCount < TOKENS_PER_TEST || Math.min(blockLength, bytesLeft) < SHORTEST_BLOCK) {
            return false;
        }
        // Shares are compared cross-multiplied, so all is scaled by both counts. A long block splits more readily.
        long change = blockLength / 4096 * earlierCount;
        for (int kind = 0; kind < KINDS; kind++) {
            change += Math.abs(latest[kind] * earlierCount - earlier[kind] * latestCount);
            earlier[kind] += latest[kind];
            latest[kind] = 0;
        }
        long threshold = latestCount * 200 / 512 * earlierCount;
        boolean first = earlierCount == 0;
        earlierCount += latestCount;
        latestCount = 0;
        if (blockLength < 10_000 && earlierCount < 8192) {
            // A short block needs up to twice the evidence, as its header weighs more.
            threshold += threshold * (8192 - earlierCount) / 8192;
        }
        return !first && change >= threshold;
    }
}
