package io.refold.core.model.miniz;

import io.refold.core.correction.Channel;
import io.refold.core.correction.Trees;
import io.refold.core.deflate.Block;
import io.refold.core.deflate.CorruptException;
import io.refold.core.deflate.Token;
import io.refold.core.model.replay.Parser;
import io.refold.core.model.replay.ReplayModel;

/** miniz and its Rust port miniz_oxide. The parameter is the level, 1 to 10. */
public final class MinizModel extends ReplayModel {
    /** A match of three bytes lies nearer than this. */
    public static final int REACH_OF_THREE = 8192;

    private static final int BUFFER = 65_528;
    /** Past this many bytes, a block that barely shrinks is ended while it can still be stored. */
    private static final int STORABLE = 31 << 10;

    private final MinizParser parser = new MinizParser();
    private final MinizFastParser fastParser = new MinizFastParser();
    private final MinizTrees trees = new MinizTrees();
    private boolean fast;

    /** Returns how many positions a search visits at most. */
    public static int visits(int level) {
        return MinizParser.probes(level);
    }

    static boolean tooFar(int match) {
        return Token.length(match) == 3 && Token.distance(match) >= REACH_OF_THREE;
    }

    @Override
    protected Parser open(Channel channel, int level) {
        CorruptException.checkParameters(level >= 1 && level <= 10);
        fast = level == 1;
        int shift = channel.codeStreamOffset(16) - channel.start();
        if (fast) {
            fastParser.open(channel, shift);
            return fastParser;
        }
        parser.open(channel, level, shift);
        return parser;
    }

    @Override
    protected void beginBlock(Channel channel, Block block, int limit) {
        if (fast) {
            fastParser.codePhase(channel, block);
        }
    }

    @Override
    protected boolean endsBlock(int token, int position, int limit) {
        // A byte for each literal, three for each match, and one of flags ahead of every eight tokens.
        long buffered = 1 + tokenCount() + 2L * matchCount() + (tokenCount() >> 3);
        if (fast) {
            return buffered > BUFFER;
        }
        int length = position - blockStart();
        // 115 in 128 is about nine tenths.
        return (buffered > BUFFER || (length > STORABLE && ((buffered * 115) >> 7) >= length))
                && !parser.midStep(position);
    }

    @Override
    protected Trees trees(Block block, int limit) {
        return trees.forLength(block.end - block.start);
    }
}
