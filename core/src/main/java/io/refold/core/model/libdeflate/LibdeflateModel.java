package io.refold.core.model.libdeflate;

import io.refold.core.correction.Channel;
import io.refold.core.correction.Trees;
import io.refold.core.deflate.Block;
import io.refold.core.deflate.CorruptException;
import io.refold.core.deflate.Token;
import io.refold.core.model.replay.Parser;
import io.refold.core.model.replay.ReplayModel;
import java.util.Arrays;

/** libdeflate at levels 1 to 9. The parameter is the level. */
public final class LibdeflateModel extends ReplayModel {
    private static final int BYTE_VALUES = 256;

    private final LibdeflateParser parser = new LibdeflateParser();
    private final LibdeflateTrees trees = new LibdeflateTrees();
    private final BlockSplitter splitter = new BlockSplitter();
    private final int[] literals = new int[BYTE_VALUES];
    private boolean fastest;
    private int latestEnd;
    private int nextCensus;

    /** Returns how many positions a search visits at most. */
    public static int visits(int level) {
        return LibdeflateParser.visits(level);
    }

    @Override
    protected Parser open(Channel channel, int level) {
        CorruptException.checkParameters(level >= 1 && level <= 9);
        fastest = level == 1;
        parser.open(channel, level);
        return parser;
    }

    @Override
    protected void beginBlock(Channel channel, Block block, int limit) {
        int left = limit - block.start;
        int usual = fastest ? 65_535 : 300_000;
        latestEnd = left < usual + BlockSplitter.SHORTEST_BLOCK ? limit : block.start + usual;
        nextCensus = block.start + 10_000;
        splitter.reset();
        Arrays.fill(literals, 0);
        // A block's first bytes stand in for its literals, and a very short block counts as using them all.
        byte[] text = channel.text();
        for (int i = block.start, end = i + Math.min(left, 4096); i < end; i++) {
            literals[text[i] & 0xFF] = 1;
        }
        parser.adaptTo(left < 512 ? BYTE_VALUES : literalsAbove(0));
        Arrays.fill(literals, 0);
    }

    @Override
    protected boolean endsBlock(int token, int position, int limit) {
        if (fastest) {
            return position >= latestEnd || matchCount() >= 8192;
        }
        splitter.observe(token);
        if (!Token.isMatch(token)) {
            literals[token]++;
        }
        if (parser.midStep(position) || parser.holds(position)) {
            return false;
        }
        int length = position - blockStart();
        if (position >= nextCensus && parser.lazy()) {
            // A literal counts as in use if it makes up more than one in 1,024 of them.
            parser.adaptTo(literalsAbove((tokenCount() - matchCount()) >> 10));
            nextCensus += length;
        }
        return position >= latestEnd || matchCount() >= 50_000 || splitter.splits(length, limit - position);
    }

    @Override
    protected Trees trees(Block block, int limit) {
        return trees;
    }

    private int literalsAbove(int count) {
        int found = 0;
        for (int uses : literals) {
            found += uses > count ? 1 : 0;
        }
        return found;
    }
}
