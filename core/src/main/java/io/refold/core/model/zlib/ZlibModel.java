package io.refold.core.model.zlib;

import io.refold.core.correction.Channel;
import io.refold.core.correction.HashChains;
import io.refold.core.correction.TokenCoder;
import io.refold.core.correction.Trees;
import io.refold.core.deflate.Block;
import io.refold.core.deflate.Header;
import io.refold.core.deflate.SymbolCounts;
import io.refold.core.deflate.Token;
import io.refold.core.model.Model;
import org.jspecify.annotations.Nullable;

/** zlib and its relatives, which share their Huffman codes and differ in {@link Parser} and {@link BlockRule}. */
public final class ZlibModel implements Model {
    /** The bytes of text between two checks for cancellation. */
    private static final int STRETCH = 4096;

    private final Trees trees = new ZlibTrees() {
        @Override
        public boolean prefersFixed(SymbolCounts symbols, Header header) {
            return settings.strategy() == ZlibSettings.FIXED || settings.quick() || super.prefersFixed(symbols, header);
        }
    };

    private Channel channel;
    private ZlibSettings settings;
    private Parser parser;
    private BlockRule rule;
    private @Nullable HashChains chains;
    private @Nullable RankedChains rankedChains;

    @SuppressWarnings("NullAway.Init") // Nothing is used before begin.
    public ZlibModel() {}

    @Override
    public void begin(Channel channel, int parameters) {
        this.channel = channel;
        settings = ZlibSettings.of(parameters);
        rule = new BlockRule(settings, channel);
        parser = newParser();
        if (settings.skipsPositions() && settings.flush() != ZlibSettings.PRIMED) {
            parser.rehearse(channel.start());
        }
    }

    private Parser newParser() {
        int level = settings.level();
        boolean ng = settings.variant().isNg();
        if (!settings.searches()) {
            return new RunParser(settings, channel);
        }
        if (level >= (ng ? 7 : 4) && !(ng && level == 9)) {
            if (rankedChains == null) {
                rankedChains = new RankedChains();
            }
            return new LazyParser(settings, channel, new RacingSearch(settings, channel, rankedChains));
        }
        if (chains == null) {
            chains = new HashChains(16);
        }
        if (level == 9) {
            return new LazyParser(settings, channel, new HoppingSearch(settings, channel, chains));
        }
        if (!ng || level == 2) {
            return new GreedyParser(settings, channel, chains);
        }
        return level == 1 ? new QuickParser(settings, channel, chains) : new MediumParser(settings, channel, chains);
    }

    @Override
    public void codeBlock(Block block, int limit) {
        TokenCoder tokens = channel.tokens();
        tokens.beginBlock(block, limit);
        rule.beginBlock(block.start);
        int position = block.start;
        int pause;
        // Checking between stretches keeps the loop that most streams run free of it.
        do {
            channel.checkCancelled();
            parser.reached(position);
            pause = Math.min(limit, position + STRETCH);
            position = codeTokens(tokens, position, pause, limit);
        } while (position >= pause && position < limit);
        tokens.endBlock(block, position);
        channel.headers().code(block, trees);
    }

    /** Returns where it stopped, which is before {@code pause} only if the block has ended. */
    private int codeTokens(TokenCoder tokens, int start, int pause, int limit) {
        Parser parser = this.parser;
        BlockRule rule = this.rule;
        int position = start;
        while (position < pause) {
            boolean ends =
                    (tokens.count() == rule.nextCount() || position >= rule.nextPosition()) && rule.ends(position);
            int token = tokens.code(position, ends ? Token.END : parser.guess(position, limit));
            if (token < Token.END) {
                position++;
            } else if (token == Token.END) {
                break;
            } else {
                parser.took(position, Token.length(token), limit);
                position += Token.length(token);
            }
        }
        return position;
    }

    @Override
    public boolean padsBlocks() {
        return settings.variant() == Variant.GZIP_RSYNCABLE;
    }

    @Override
    public void flushed(int position) {
        parser.flushed(position);
    }
}
