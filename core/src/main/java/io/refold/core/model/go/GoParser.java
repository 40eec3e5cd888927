package io.refold.core.model.go;

import io.refold.core.correction.Channel;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Token;
import io.refold.core.model.replay.ChainParser;

/** Go's parser from level 2: greedy up to level 3, then lazy. */
final class GoParser extends ChainParser {
    private static final int HASH_BITS = 17;
    private static final int[] VISITS = {0, 1, 8, 32, 16, 32, 128, 256, 1024, 4096};
    private static final int[] NICE = {0, 0, 16, 32, 16, 32, 128, 128, 258, 258};
    /** Only a shorter match waits for a better one. */
    private static final int[] LAZY = {0, 0, 0, 0, 4, 16, 16, 32, 128, 258};

    private final SlidingWindow window = new SlidingWindow();
    private int level;

    GoParser() {
        super(HASH_BITS);
    }

    static int visits(int level) {
        return VISITS[level];
    }

    void open(Channel channel, int newLevel) {
        openChains(channel);
        level = newLevel;
        window.open(channel.start(), channel.codeStreamOffset(15));
        skip(0, channel.start(), channel.end());
    }

    @Override
    public void skip(int start, int end, int limit) {
        if (level <= 3) {
            rehearse(start, end, limit);
        }
        dropStep();
    }

    /** The three positions before a flush could not be hashed, and never are. */
    @Override
    public void flushed(int position) {
        insertThrough(position - 4, 0);
        inserted = Math.max(inserted, position);
    }

    @Override
    protected void insert(int from, int to) {
        for (int i = from; i < to; i++) {
            chains.insert(i, (Integer.reverseBytes(Bytes.getInt(text, i)) * 0x1E35_A7BD) >>> (32 - HASH_BITS));
        }
    }

    @Override
    protected void plan(int position, int limit) {
        int match = holds(position) ? held() : search(position, limit, 3);
        int length = Token.length(match);
        int rival = match != 0 && length < LAZY[level] ? search(position + 1, limit, length) : 0;
        if (rival != 0) {
            defer(position + 1, rival);
        } else {
            expect(position, match);
            recover(position, match);
        }
    }

    /** The greedy levels leave the inside of a long match out of the chains. */
    @Override
    protected void recover(int position, int token) {
        if (level <= 3 && inserted > position) {
            inserted = position + (Token.length(token) > level + 3 ? Token.length(token) : 1);
        }
    }

    private int search(int position, int limit, int toBeat) {
        int most = Math.min(Token.MAX_MATCH, limit - position);
        if (most <= toBeat) {
            return 0;
        }
        insertThrough(position, level <= 3 ? 0 : limit - 3);
        window.slideTo(position, limit);
        int match = longest(position, window.oldest(position), VISITS[level], toBeat, NICE[level], most);
        return Token.length(match) == 4 && Token.distance(match) > 4096 ? 0 : match;
    }
}
