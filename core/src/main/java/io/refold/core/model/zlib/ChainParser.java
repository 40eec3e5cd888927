package io.refold.core.model.zlib;

import io.refold.core.correction.Channel;
import io.refold.core.correction.HashChains;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Token;

/**
 * A parser that fills its hash chains as it goes, and so can leave positions out. Its walk is not that of {@code
 * replay.ChainParser}: zlib treats its first candidate apart, and zlib-ng may give up early.
 */
abstract class ChainParser extends Parser {
    final HashChains chains;
    final Hash hash;
    /** The shortest match, and so the least text that a position needs ahead of it to be hashed. */
    final int shortest;
    /** Positions below this have been hashed or left out. */
    int hashed;

    private final int textEnd;
    private final int chain;
    private final int niceLength;
    private final boolean impatient;
    private int primedAt;

    ChainParser(ZlibSettings settings, Channel channel, HashChains chains) {
        super(settings, channel);
        this.chains = chains;
        hash = new Hash(settings);
        textEnd = channel.end();
        chain = settings.chain();
        niceLength = settings.niceLength();
        shortest = settings.variant().isNg() ? 4 : Token.MIN_MATCH;
        impatient = settings.variant().isNg() && settings.level() < 5;
        chains.reset(textEnd);
    }

    @Override
    void flushed(int position) {
        super.flushed(position);
        if (settings.flush() == ZlibSettings.PRIMED && position - primedAt >= Token.MAX_DISTANCE) {
            // Doing this at every flush, however near the last, would take too long.
            primedAt = position;
            chains.reset(textEnd);
            hashed = position - Token.MAX_DISTANCE;
        }
    }

    /** Hashes what is left below {@code end}. */
    final void hashUpTo(int end) {
        // A long keeps the JIT from preparing this loop for many rounds: it has one to six.
        for (long position = hashed; position < end; position++) {
            chains.insert((int) position, hash.at(text, (int) position));
        }
        hashed = Math.max(hashed, end);
    }

    /** Hashes up to a position and returns the longest match there, or zero. */
    final int search(int position, int limit) {
        int most = Math.min(Token.MAX_MATCH, limit - position);
        if (most < shortest) {
            return 0;
        }
        int earlier;
        if (position < hashed) {
            earlier = chains.previous(position);
        } else {
            hashUpTo(position);
            earlier = chains.insert(position, hash.at(text, position));
            hashed = position + 1;
        }
        // Only the first candidate may lie at the greatest distance.
        int tooOld = Math.max(origin, position - maxDistance);
        if (earlier <= origin || earlier < tooOld) {
            return 0;
        }
        int enough = Math.min(niceLength, most);
        long ahead = Bytes.getLong(text, position);
        int best = 0;
        int visits = chain;
        do {
            // The first differing bit of eight bytes gives the length of most matches in one step.
            int length = Long.numberOfTrailingZeros(Bytes.getLong(text, earlier) ^ ahead) >>> 3;
            if (length == Long.BYTES || length >= most) {
                length = Bytes.matchLength(text, earlier, position, most);
                if (length >= enough) {
                    return Token.match(length, position - earlier);
                }
                if (impatient && length <= Token.length(best) && endsAlike(earlier, position, Token.length(best))) {
                    break;
                }
            }
            // No branch: it would be wrong half the time.
            best = Math.max(best, strength(Token.match(length, position - earlier)));
            earlier = chains.previous(earlier);
        } while (--visits > 0 && earlier > tooOld);
        return Token.length(best) < shortest ? 0 : strength(best);
    }

    /** Turns a match into a number that grows with its length and then with its nearness, and back. */
    private static int strength(int match) {
        return match ^ 0xFFFF;
    }

    /** zlib-ng's low levels give up at a candidate that passes their test of both ends and yet is no better. */
    private boolean endsAlike(int earlier, int position, int best) {
        return Bytes.getLong(text, earlier + best - 7) == Bytes.getLong(text, position + best - 7);
    }
}
