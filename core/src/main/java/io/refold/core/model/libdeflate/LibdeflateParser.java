package io.refold.core.model.libdeflate;

import io.refold.core.correction.Channel;
import io.refold.core.correction.HashChains;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Token;
import io.refold.core.model.replay.ChainParser;

/** libdeflate's parsers up to level 9. The buckets of two at level 1 behave as chains searched two deep. */
final class LibdeflateParser extends ChainParser {
    private static final int MULTIPLIER = 0x1E35_A7BD;
    private static final int[] VISITS = {0, 2, 6, 12, 16, 16, 35, 100, 300, 600};
    private static final int[] NICE = {0, 32, 10, 14, 30, 30, 65, 130, 258, 258};
    /** No match starts this near the end. */
    private static final int MARGIN = 5;

    private static final int TRIPLE_BITS = 15;

    /** Only the nearest link counts. Filled on demand, as most blocks have no use for matches of three. */
    private final HashChains triples = new HashChains(TRIPLE_BITS);

    private int triplesInserted;
    private int level;
    private int shortest;

    LibdeflateParser() {
        super(16);
    }

    static int visits(int level) {
        return VISITS[level];
    }

    void open(Channel channel, int newLevel) {
        openChains(channel);
        triples.reset(channel.end());
        triplesInserted = 0;
        level = newLevel;
    }

    boolean lazy() {
        return level >= 5;
    }

    /** Sets the shortest match worth taking: the fewer different literals there are, the cheaper each is. */
    void adaptTo(int literalsInUse) {
        int few = literalsInUse < 6 ? 9 : literalsInUse < 8 ? 8 : literalsInUse < 10 ? 7 : 6;
        int length = literalsInUse < 16 ? few : literalsInUse < 45 ? 5 : literalsInUse < 80 ? 4 : 3;
        shortest = level == 1 ? 4 : Math.min(length, level == 2 ? 5 : level == 3 ? 7 : 9);
    }

    @Override
    protected void insert(int from, int to) {
        int shift = level == 1 ? 17 : 16;
        for (int i = from; i < to; i++) {
            // The encoder hashes one position ahead, so the very first goes in under zero.
            chains.insert(i, i == 0 ? 0 : (Bytes.getInt(text, i) * MULTIPLIER) >>> shift);
        }
    }

    @Override
    protected void plan(int position, int limit) {
        int match = holds(position) ? held() : first(position, limit);
        int length = Token.length(match);
        if (match != 0 && lazy() && length < Math.min(NICE[level], limit - position)) {
            for (int ahead = 1; ahead <= (level >= 8 ? 2 : 1); ahead++) {
                int rival = search(position + ahead, limit, length - 1, VISITS[level] >> ahead);
                if (rival != 0 && worth(rival) - worth(match) > 4 * ahead - 2) {
                    defer(position + ahead, rival);
                    return;
                }
            }
        }
        expect(position, match);
    }

    /** One byte of length is worth as much as lying 16 times nearer. */
    private static int worth(int match) {
        return 4 * Token.length(match) + Integer.numberOfLeadingZeros(Token.distance(match));
    }

    private int first(int position, int limit) {
        int match = search(position, limit, shortest - 1, VISITS[level]);
        return Token.length(match) == 3 && Token.distance(match) > (lazy() ? 8192 : 4096) ? 0 : match;
    }

    private int search(int position, int limit, int toBeat, int visits) {
        int most = Math.min(Token.MAX_MATCH, limit - position);
        if (most < MARGIN) {
            return 0;
        }
        insertThrough(position, limit);
        int oldest = Math.max(0, position - Token.MAX_DISTANCE + 1);
        int match = longest(position, oldest, visits, Math.max(3, toBeat), NICE[level], most);
        return match != 0 || toBeat >= 3 ? match : triple(position, oldest);
    }

    private int triple(int position, int oldest) {
        for (int i = Math.max(triplesInserted, oldest); i <= position; i++) {
            triples.insert(i, i == 0 ? 0 : ((Bytes.getInt(text, i) & 0xFF_FFFF) * MULTIPLIER) >>> (32 - TRIPLE_BITS));
        }
        triplesInserted = Math.max(triplesInserted, position + 1);
        int earlier = triples.previous(position);
        boolean same = earlier >= oldest && ((Bytes.getInt(text, earlier) ^ Bytes.getInt(text, position)) << 8) == 0;
        return same ? Token.match(3, position - earlier) : 0;
    }
}
