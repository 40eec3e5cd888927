package io.refold.core.model.sevenzip;

import io.refold.core.correction.Channel;
import io.refold.core.correction.Trees;
import io.refold.core.deflate.Block;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.CorruptException;
import io.refold.core.model.replay.ChainParser;
import io.refold.core.model.replay.Parser;
import io.refold.core.model.replay.ReplayModel;

/** 7-Zip at levels 1 to 4, which are all alike. It has no parameters. */
public final class SevenZipFastModel extends ReplayModel {
    public static final int VISITS = 32;
    public static final int BLOCK_TOKENS = 11_264;
    /** The most that a stored block holds, less the longest match and the room that 7-Zip keeps for its parser. */
    private static final int BLOCK_BYTES = 60_923;

    private final GreedyParser parser = new GreedyParser();
    private final SevenZipTrees trees = new SevenZipTrees();

    @Override
    protected Parser open(Channel channel, int parameters) {
        CorruptException.checkParameters(parameters == 0);
        parser.begin(channel);
        return parser;
    }

    @Override
    protected boolean endsBlock(int token, int position, int limit) {
        return tokenCount() >= BLOCK_TOKENS || position - blockStart() >= BLOCK_BYTES;
    }

    @Override
    protected Trees trees(Block block, int limit) {
        return trees;
    }

    private static final class GreedyParser extends ChainParser {
        private static final int NICE = 32;

        /** The low half of CRC-32's table, which scrambles the middle byte in the hash. */
        private final char[] scrambled = new char[256];

        GreedyParser() {
            super(16);
            for (int value = 0; value < scrambled.length; value++) {
                int remainder = value;
                for (int bit = 0; bit < Byte.SIZE; bit++) {
                    remainder = (remainder >>> 1) ^ (0xEDB8_8320 & -(remainder & 1));
                }
                scrambled[value] = (char) remainder;
            }
        }

        void begin(Channel channel) {
            openChains(channel);
        }

        @Override
        protected void insert(int from, int to) {
            for (int i = from; i < to; i++) {
                int bytes = Bytes.getInt(text, i);
                chains.insert(i, (((bytes & 0xFF) << 8) | ((bytes >>> 16) & 0xFF)) ^ scrambled[(bytes >>> 8) & 0xFF]);
            }
        }

        @Override
        protected void plan(int position, int limit) {
            insertThrough(position, limit);
            int oldest = Math.max(0, position - dialect.maxDistance);
            expect(position, longest(position, oldest, VISITS, 2, NICE, Math.min(dialect.maxMatch, limit - position)));
        }
    }
}
