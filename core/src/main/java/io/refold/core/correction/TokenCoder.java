package io.refold.core.correction;

import io.refold.core.deflate.Block;
import io.refold.core.deflate.CorruptException;
import io.refold.core.deflate.Token;

/**
 * Codes a block's tokens as runs of right guesses and the misses between them. Nothing else may be coded between
 * {@link #beginBlock} and {@link #endBlock}: unfolding codes a run at its end, and refolding reads it at its start.
 */
public final class TokenCoder {
    private static final int NO_MORE_MISSES = 0;
    private static final int RUN = 0;

    private final Channel channel;
    private final Contexts flags = new Contexts(2, 14);
    private final Contexts runs = new Contexts(2 * Contexts.NUMBER, 4);
    private final MissCoder misses;

    private boolean decoding;
    private int[] tokens = new int[0];
    private int first;
    private int index;
    private int limit;
    private int runStart;
    /** When refolding, the index of the next token that is not as guessed. */
    private int nextMiss;

    private int runContext;

    TokenCoder(Channel channel) {
        this.channel = channel;
        misses = new MissCoder(channel);
    }

    void reset() {
        decoding = channel.decoding();
        runContext = RUN;
        flags.reset(channel.coder());
        runs.reset(channel.coder());
        misses.reset();
    }

    /** Starts a block whose text cannot pass {@code textLimit}. */
    public void beginBlock(Block block, int textLimit) {
        tokens = block.tokens;
        first = block.firstToken;
        index = first;
        limit = textLimit;
        startRun();
    }

    /**
     * Codes the token at a position below the limit, given the model's guess, and returns it. Either may be
     * {@link Token#END}, after which the block must be ended. At the limit a block ends without a token.
     */
    public int code(int position, int guess) {
        int i = index;
        if (decoding ? i == nextMiss : tokens[i] != guess) {
            return miss(position, guess);
        }
        if (decoding) {
            tokens[i] = guess;
        }
        index = i + 1;
        return guess;
    }

    /** Returns the token that is to be coded next. Only unfolding knows it. */
    public int real() {
        return tokens[index];
    }

    /** Returns how many tokens of this block have been coded. */
    public int count() {
        return index - first;
    }

    /** Returns one of the tokens of this block that have been coded. */
    public int token(int number) {
        return tokens[first + number];
    }

    /** Ends a block whose text reaches {@code position}. */
    public void endBlock(Block block, int position) {
        if (decoding) {
            CorruptException.check(nextMiss < 0, "a correction lies beyond its block");
            block.tokenCount = position < limit ? count() - 1 : count();
            block.end = position;
            tokens[first + block.tokenCount] = Token.END;
        } else {
            codeRun(-1);
        }
    }

    /** Codes a literal or a match with no guess at it, for a model that codes its blocks' tokens by itself. */
    public int codeUnforeseen(int position, int textLimit, int token) {
        return misses.code(position, textLimit, Token.END, token);
    }

    private int miss(int position, int guess) {
        int token = tokens[index];
        if (!decoding) {
            if (token == Token.END || guess == Token.END) {
                channel.missedBlock(position);
            } else {
                channel.missedToken(position);
            }
            codeRun(index - runStart);
        }
        token = misses.code(position, limit, guess, decoding ? 0 : token);
        if (decoding) {
            tokens[index] = token;
        }
        index++;
        startRun();
        return token;
    }

    private void startRun() {
        runStart = index;
        if (decoding) {
            int run = codeRun(0);
            CorruptException.check(run < tokens.length, "a correction lies beyond its block");
            nextMiss = run < 0 ? -1 : index + run;
        }
    }

    /** Codes how many right guesses come before the next miss, or -1 if the block has no more. */
    private int codeRun(int run) {
        if (flags.flag(NO_MORE_MISSES + (runStart == first ? 0 : 1), run < 0)) {
            return -1;
        }
        int coded = runs.number(runContext, run);
        runContext = coded < 2 ? RUN + Contexts.NUMBER : RUN;
        return coded;
    }
}
