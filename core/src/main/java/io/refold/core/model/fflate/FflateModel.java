package io.refold.core.model.fflate;

import io.refold.core.correction.Channel;
import io.refold.core.correction.Trees;
import io.refold.core.deflate.Block;
import io.refold.core.deflate.CorruptException;
import io.refold.core.model.replay.Parser;
import io.refold.core.model.replay.ReplayModel;

/** fflate. The parameters are the level, 1 to 9, plus 16 times the hash's bits above the fewest. */
public final class FflateModel extends ReplayModel {
    public static final int FEWEST_HASH_BITS = 12;
    public static final int MOST_HASH_BITS = 20;
    public static final int BLOCK_TOKENS = 24_577;
    /** A block is not ended this near the end of the text. */
    public static final int MARGIN = 423;

    private static final int BLOCK_MATCHES = 7001;

    private final FflateParser parser = new FflateParser();
    private final FflateTrees trees = new FflateTrees();

    public static int parameters(int level, int hashBits) {
        return ((hashBits - FEWEST_HASH_BITS) << 4) | level;
    }

    /** Returns how many positions a search visits at most. */
    public static int visits(int level) {
        return FflateParser.visits(level);
    }

    @Override
    protected Parser open(Channel channel, int parameters) {
        int level = parameters & 15;
        int hashBits = FEWEST_HASH_BITS + (parameters >>> 4);
        CorruptException.checkParameters(level >= 1 && level <= 9 && hashBits <= MOST_HASH_BITS);
        parser.open(channel, level, hashBits);
        return parser;
    }

    @Override
    protected boolean endsBlock(int token, int position, int limit) {
        return (matchCount() >= BLOCK_MATCHES || tokenCount() >= BLOCK_TOKENS) && limit - position > MARGIN;
    }

    @Override
    protected Trees trees(Block block, int limit) {
        return trees;
    }
}
