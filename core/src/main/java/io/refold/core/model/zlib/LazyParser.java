package io.refold.core.model.zlib;

import io.refold.core.correction.Channel;
import io.refold.core.deflate.Token;

/** Takes a match unless the next position has a longer one: zlib's levels 4 to 9, and zlib-ng's 7 to 9. */
final class LazyParser extends Parser {
    /** Finds matches among all earlier positions. */
    interface Search {
        /**
         * Returns zero, or a match longer than {@code toBeat} and no longer than {@code most} that starts after the
         * origin. Matches of three bytes from too far back count as none.
         */
        int find(int position, int most, int toBeat, int visits, int origin);
    }

    private final Channel channel;
    private final Search search;
    private final int chain;
    private final int goodLength;
    private final int lazyLength;
    private final int shortestLookahead;
    private final int shortest;

    private int held;
    private int heldPosition = -1;
    private int trustedEnd;

    LazyParser(ZlibSettings settings, Channel channel, Search search) {
        super(settings, channel);
        this.channel = channel;
        this.search = search;
        chain = settings.chain();
        goodLength = settings.goodLength();
        lazyLength = settings.lazyLength();
        shortestLookahead = settings.variant().isNg() ? 4 : Token.MIN_MATCH;
        shortest = settings.shortestLazyMatch();
    }

    /** The searches depend on the text alone, so they can be left out for a while and taken up again. */
    @Override
    void reached(int position) {
        trustedEnd = Math.max(trustedEnd, channel.trustedEnd(position));
    }

    @Override
    int guess(int position, int limit) {
        int real = position < trustedEnd ? channel.tokens().real() : Token.END;
        if (real == Token.END) {
            return parse(position, limit);
        }
        // After a literal a match may be held, so only a match can end the trust.
        trustedEnd = Math.max(trustedEnd, Token.isMatch(real) ? 0 : position + 2);
        return real;
    }

    private int parse(int position, int limit) {
        int match = held;
        int toBeat = Token.length(match);
        int at = position + 1;
        if (position != heldPosition) {
            match = 0;
            toBeat = Token.MIN_MATCH - 1;
            at = position;
        }
        // A loop of at most two rounds, so that the search is compiled in once.
        while (toBeat < lazyLength && limit - at >= Math.max(shortestLookahead, toBeat + 1)) {
            int most = Math.min(Token.MAX_MATCH, limit - at);
            int found = search.find(at, most, toBeat, toBeat >= goodLength ? chain >> 2 : chain, origin);
            if (Token.length(found) < shortest) {
                break;
            }
            if (at > position) {
                held = found;
                heldPosition = at;
                return Token.literal(text, position);
            }
            match = found;
            toBeat = Token.length(found);
            at++;
        }
        return match != 0 ? match : Token.literal(text, position);
    }
}
