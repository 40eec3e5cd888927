package io.refold.core.model.replay;

import io.refold.core.correction.Channel;
import io.refold.core.correction.TokenCoder;
import io.refold.core.correction.Trees;
import io.refold.core.deflate.Block;
import io.refold.core.deflate.Token;
import io.refold.core.model.Model;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A model made of a {@link Parser}, a rule for where blocks end, and {@link Trees}. */
public abstract class ReplayModel implements Model {
    private @Nullable Channel channel;
    private @Nullable Parser parser;
    private int blockStart;
    private int tokenCount;
    private int matchCount;

    /** Returns a parser that is ready for a new segment. */
    protected abstract Parser open(Channel channel, int parameters);

    /** Prepares for a block. It may code what the tokens need to know. */
    protected void beginBlock(Channel channel, Block block, int limit) {}

    /** Notes a real token, which ends at {@code position}, and returns whether the encoder ends its block there. */
    protected abstract boolean endsBlock(int token, int position, int limit);

    /** Returns the trees for a block whose tokens are known. */
    protected abstract Trees trees(Block block, int limit);

    @Override
    public final void begin(Channel next, int parameters) {
        channel = next;
        parser = open(next, parameters);
    }

    @Override
    public final void codeBlock(Block block, int limit) {
        Channel channel = Objects.requireNonNull(this.channel);
        Parser parser = Objects.requireNonNull(this.parser);
        int position = block.start;
        blockStart = position;
        tokenCount = 0;
        matchCount = 0;
        beginBlock(channel, block, limit);
        TokenCoder tokens = channel.tokens();
        tokens.beginBlock(block, limit);
        boolean ends = false;
        boolean overran = false;
        while (position < limit) {
            channel.checkCancelled(tokenCount);
            int guess = ends ? Token.END : parser.guess(position, limit);
            int token = tokens.code(position, guess);
            if (token == Token.END) {
                break;
            }
            if (token != guess) {
                // A rule that ended this block too early would do so again at every token.
                overran |= ends;
                if (!ends || token != parser.guess(position, limit)) {
                    parser.missed(position, token);
                }
            }
            position += Token.span(token);
            tokenCount++;
            // Only matches lie above END, and a branch here would be unpredictable.
            matchCount += (Token.END - token) >>> 31;
            ends = endsBlock(token, position, limit) && !overran;
        }
        tokens.endBlock(block, position);
        channel.headers().code(block, trees(block, limit));
    }

    @Override
    public final void stored(int start, int end, int limit) {
        Objects.requireNonNull(parser).skip(start, end, limit);
    }

    @Override
    public final void flushed(int position) {
        Objects.requireNonNull(parser).flushed(position);
    }

    protected final int blockStart() {
        return blockStart;
    }

    /** Returns how many tokens the block has so far. */
    protected final int tokenCount() {
        return tokenCount;
    }

    protected final int matchCount() {
        return matchCount;
    }
}
