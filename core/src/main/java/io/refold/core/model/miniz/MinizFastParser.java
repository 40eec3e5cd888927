package io.refold.core.model.miniz;

import io.refold.core.correction.Channel;
import io.refold.core.correction.Contexts;
import io.refold.core.deflate.Block;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Token;
import io.refold.core.model.replay.Parser;
import java.util.Arrays;
import java.util.BitSet;

/** miniz's level 1: one probe of a small table, in chunks of text that no match leaves. */
final class MinizFastParser extends Parser {
    private static final int CHUNK_BITS = 12;
    private static final int CHUNK = 1 << CHUNK_BITS;
    /** No match starts this near the end of a chunk. */
    private static final int MARGIN = 4;

    private static final int AS_BEFORE = 0;
    private static final int FROM_BLOCK = 1;

    /** The encoder's positions, modulo 65,536. A stale one may thus point into the window, and even match. */
    private final char[] table = new char[4096];

    private final Contexts phases = new Contexts(2, 12);
    private final BitSet crossed = new BitSet(2 * CHUNK);
    private int shift;
    /** Chunks start at the positions that equal this, modulo their size. */
    private int phase;

    void open(Channel channel, int newShift) {
        open(channel);
        Arrays.fill(table, (char) 0);
        phases.reset(channel.coder());
        shift = newShift;
        phase = -newShift & (CHUNK - 1);
        rehearse(0, channel.start(), channel.end());
    }

    /** Codes where a block's chunks start. They start afresh whenever the caller's buffer could not take a block. */
    void codePhase(Channel channel, Block block) {
        if (block.start == 0) {
            return;
        }
        int fresh = block.start & (CHUNK - 1);
        int actual = channel.decoding() ? 0 : findPhase(block, fresh);
        if (!phases.flag(AS_BEFORE, actual == phase)) {
            phase = phases.flag(FROM_BLOCK, actual == fresh)
                    ? fresh
                    : channel.coder().codeBits(actual, CHUNK_BITS);
        }
    }

    /** Returns a phase whose chunk borders no match of the block crosses, preferring those that cost least to code. */
    private int findPhase(Block block, int fresh) {
        crossed.clear();
        int position = block.start;
        for (int i = 0; i < block.tokenCount; i++) {
            int token = block.tokens[block.firstToken + i];
            if (Token.isMatch(token)) {
                int first = (position + 1) & (CHUNK - 1);
                int end = first + Math.max(Token.length(token), MARGIN) - 1;
                crossed.set(first, end);
                crossed.set(0, Math.max(0, end - CHUNK));
            }
            position += Token.span(token);
        }
        int any = crossed.nextClearBit(0);
        return !crossed.get(phase) || any >= CHUNK ? phase : crossed.get(fresh) ? any : fresh;
    }

    @Override
    public void skip(int start, int end, int limit) {
        rehearse(start, end, limit);
    }

    @Override
    public void flushed(int position) {
        phase = position & (CHUNK - 1);
    }

    @Override
    protected void plan(int position, int limit) {
        int left = Math.min(limit - position, CHUNK - ((position - phase) & (CHUNK - 1)));
        int match = 0;
        if (left >= MARGIN) {
            int bytes = Bytes.getInt(text, position) & 0xFF_FFFF;
            int hash = (bytes ^ (bytes >>> 17)) & (table.length - 1);
            int distance = (position + shift - table[hash]) & 0xFFFF;
            table[hash] = (char) (position + shift);
            if (distance > 0 && distance <= Math.min(position, Token.MAX_DISTANCE - left)) {
                int length = Bytes.matchLength(text, position - distance, position, Math.min(left, Token.MAX_MATCH));
                match = length < Token.MIN_MATCH ? 0 : Token.match(length, distance);
            }
        }
        expect(position, MinizModel.tooFar(match) ? 0 : match);
    }
}
