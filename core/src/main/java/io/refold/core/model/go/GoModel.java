package io.refold.core.model.go;

import io.refold.core.correction.Channel;
import io.refold.core.correction.Trees;
import io.refold.core.deflate.Block;
import io.refold.core.deflate.CorruptException;
import io.refold.core.model.replay.Parser;
import io.refold.core.model.replay.ReplayModel;

/** Go's compress/flate up to Go 1.26. The parameter is the level, 1 to 9. */
public final class GoModel extends ReplayModel {
    public static final int BLOCK_TOKENS = 1 << 14;

    private final GoParser parser = new GoParser();
    private final GoFastParser fastParser = new GoFastParser();
    private final GoTrees trees = new GoTrees();
    private boolean fast;
    private int blockEnd;

    /** Returns how many positions a search visits at most. */
    public static int visits(int level) {
        return GoParser.visits(level);
    }

    @Override
    protected Parser open(Channel channel, int level) {
        CorruptException.checkParameters(level >= 1 && level <= 9);
        fast = level == 1;
        if (fast) {
            fastParser.begin(channel);
            return fastParser;
        }
        parser.open(channel, level);
        return parser;
    }

    @Override
    protected void beginBlock(Channel channel, Block block, int limit) {
        if (fast) {
            blockEnd = fastParser.codeChunks(channel, block, limit);
        }
    }

    @Override
    protected boolean endsBlock(int token, int position, int limit) {
        return fast ? position >= blockEnd : tokenCount() == BLOCK_TOKENS;
    }

    @Override
    protected Trees trees(Block block, int limit) {
        return trees.allowFixed(!fast);
    }
}
