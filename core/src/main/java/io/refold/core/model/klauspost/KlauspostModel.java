package io.refold.core.model.klauspost;

import io.refold.core.correction.Channel;
import io.refold.core.correction.Contexts;
import io.refold.core.correction.Trees;
import io.refold.core.deflate.Block;
import io.refold.core.deflate.CorruptException;
import io.refold.core.model.replay.Parser;
import io.refold.core.model.replay.ReplayModel;
import org.jspecify.annotations.Nullable;

/**
 * klauspost/compress, alone or inside pgzip. Whether it keeps a block's codes for another batch of tokens rests on an
 * estimate in floating point, so the number of batches is coded, not predicted.
 */
public final class KlauspostModel extends ReplayModel {
    /** The size of a batch from level 7. Below, a batch is a chunk of text. */
    public static final int BATCH_TOKENS = 1 << 15;

    private static final int MOST_FIXED_TOKENS = 248;

    private final KlauspostTrees trees = new KlauspostTrees();
    private final LazyParser lazyParser = new LazyParser(trees);
    private final @Nullable TableParser[] tableParsers = new TableParser[7];
    private final Contexts batches = new Contexts(Contexts.NUMBER, 8);
    private @Nullable TableParser tableParser;
    private boolean padsHeaders;
    private int blockEnd;
    private long blockTokens;
    /** How many tokens the block's first batch has, or zero while it lasts. */
    private int firstBatch;

    private boolean firstBatchFlushed;

    @Override
    protected Parser open(Channel channel, int parameters) {
        KlauspostSettings settings = KlauspostSettings.of(parameters);
        CorruptException.checkParameters(settings.valid());
        trees.setEra(settings.era());
        batches.reset(channel.coder());
        padsHeaders = settings.era() < KlauspostSettings.TRIMMED_HEADERS;
        int level = settings.level();
        if (level >= tableParsers.length) {
            tableParser = null;
            lazyParser.open(channel, settings);
            return lazyParser;
        }
        TableParser parser = tableParsers[level];
        if (parser == null) {
            parser = level <= 2 ? new SingleParser(level) : level == 3 ? new BucketParser() : new DualParser(level);
            tableParsers[level] = parser;
        }
        parser.open(channel, settings);
        tableParser = parser;
        return parser;
    }

    @Override
    protected void beginBlock(Channel channel, Block block, int limit) {
        firstBatch = 0;
        if (tableParser != null) {
            blockEnd = tableParser.codeChunks(channel, block, limit);
        } else if (limit - block.start > BATCH_TOKENS) {
            blockTokens = (1L + batches.number(0, Math.max(0, block.tokenCount - 1) / BATCH_TOKENS)) * BATCH_TOKENS;
        } else {
            blockTokens = BATCH_TOKENS;
        }
    }

    @Override
    protected boolean endsBlock(int token, int position, int limit) {
        TableParser chunks = tableParser;
        if (firstBatch == 0 && (chunks != null ? position >= chunks.firstChunkEnd() : tokenCount() == BATCH_TOKENS)) {
            firstBatch = tokenCount();
            firstBatchFlushed = chunks != null ? position == limit : lazyParser.flushing(limit);
        }
        return chunks != null ? position >= blockEnd : tokenCount() == blockTokens;
    }

    @Override
    protected Trees trees(Block block, int limit) {
        boolean parsed = tableParser == null || tableParser.firstChunkHasMatches();
        int tokens = firstBatch == 0 ? block.tokenCount : firstBatch;
        trees.prepare(block, tokens, padsHeaders && parsed && firstBatch != 0 && !firstBatchFlushed);
        return trees.allowFixed(parsed && block.tokenCount <= MOST_FIXED_TOKENS);
    }
}
