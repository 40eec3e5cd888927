package io.refold.core.model.miniz;

import io.refold.core.correction.Channel;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Token;
import io.refold.core.model.replay.ChainParser;

/** miniz's parser from level 2: greedy up to level 3, then lazy. */
final class MinizParser extends ChainParser {
    private static final int[] PROBES = {0, 1, 6, 32, 16, 32, 128, 256, 512, 768, 1500};
    private static final int HASH_BITS = 15;
    /** A match this long is taken at once. */
    private static final int DECISIVE = 128;

    private int level;
    /** What to add to a position to get the encoder's own, modulo 65,536. */
    private int shift;

    MinizParser() {
        super(HASH_BITS);
    }

    static int probes(int level) {
        return PROBES[level];
    }

    void open(Channel channel, int newLevel, int newShift) {
        openChains(channel);
        level = newLevel;
        shift = newShift;
    }

    @Override
    protected void insert(int from, int to) {
        for (int i = from; i < to; i++) {
            int bytes = Bytes.getInt(text, i);
            // Three bytes shifted left by 10, 5 and 0, cut to 15 bits.
            chains.insert(i, ((bytes & 0x1F) << 10) ^ ((bytes >>> 3) & 0x1FE0) ^ ((bytes >>> 16) & 0xFF));
        }
    }

    @Override
    protected void plan(int position, int limit) {
        int match = holds(position) ? held() : choose(position, limit, 2);
        boolean lazy = match != 0 && level > 3 && Token.length(match) < DECISIVE;
        int rival = lazy ? choose(position + 1, limit, Token.length(match)) : 0;
        if (rival == 0) {
            expect(position, match);
        } else if (Token.length(rival) >= DECISIVE) {
            expect(position + 1, rival);
        } else {
            defer(position + 1, rival);
        }
    }

    private int choose(int position, int limit, int toBeat) {
        int match = search(position, limit, toBeat);
        // It shuns a match that starts at the first byte of its circular window.
        boolean shunned = Token.distance(match) == ((position + shift) & (Token.MAX_DISTANCE - 1));
        return shunned || MinizModel.tooFar(match) ? 0 : match;
    }

    /** The budget is in rounds, each of which ends after three positions or at one that agrees in two bytes. */
    private int search(int position, int limit, int toBeat) {
        int most = Math.min(Token.MAX_MATCH, limit - position);
        if (most <= toBeat) {
            return 0;
        }
        insertThrough(position, limit);
        byte[] text = this.text;
        int oldest = Math.max(0, position + most - Token.MAX_DISTANCE);
        // The encoder's position zero looks like the end of a chain.
        int zero = position - 1 - ((position - 1 + shift) & 0xFFFF);
        int rounds = ((toBeat < 32 ? PROBES[level] : PROBES[level] >> 2) + 2) / 3;
        int best = toBeat;
        int match = 0;
        int wanted = Bytes.getChar(text, position + best - 1);
        int earlier = chains.previous(position);
        for (int left = 3 * rounds; left > 0 && earlier >= oldest && earlier != zero; left--) {
            if (Bytes.getChar(text, earlier + best - 1) == wanted) {
                // The rest of this round is forfeit.
                left -= (left - 1) % 3;
                int length = Bytes.matchLength(text, earlier, position, most);
                if (length > best) {
                    best = length;
                    match = Token.match(length, position - earlier);
                    if (length == most) {
                        break;
                    }
                    wanted = Bytes.getChar(text, position + best - 1);
                }
            }
            earlier = chains.previous(earlier);
        }
        return match;
    }
}
