package io.refold.core.model.zlib;

import static io.refold.core.model.zlib.RankedChains.FAR;
import static io.refold.core.model.zlib.RankedChains.WIDE;
import static io.refold.core.model.zlib.RankedChains.rank;
import static io.refold.core.model.zlib.RankedChains.step;

import io.refold.core.correction.Channel;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Token;

/**
 * Finds just what zlib's walk along its hash chain finds, in a fraction of the steps.
 *
 * <p>A longer match must share the first bytes, and also those at any offset up to one past the best so far. So it lies
 * in two chains: the <em>leading</em> one, of the position itself, and the <em>rival</em> one, of the position plus that
 * offset. They are walked side by side: their cache misses overlap, and the search is over when either runs out.
 *
 * <p>Two things keep the result exact. Each walk goes from near to far and passes only positions that cannot do better,
 * so the first improvement that either finds is the one that the encoder finds next. And ranks count the encoder's
 * visits without making them, so a match that it would not have got to is refused.
 */
final class RacingSearch implements LazyParser.Search {
    /** After so many fruitless steps, and one for each byte matched, it pays to look for a better second chain. */
    private static final int PATIENCE = 16;

    private final RankedChains chains;
    private final byte[] text;
    private final int maxDistance;
    private final int niceLength;
    private final int farthestThree;
    private final int shortest;
    private final Refiner refiner;
    /** Taken since the chains were last filled. */
    private int steps;

    RacingSearch(ZlibSettings settings, Channel channel, RankedChains chains) {
        this.chains = chains;
        text = channel.text();
        maxDistance = settings.maxDistance();
        niceLength = settings.niceLength();
        farthestThree = settings.farthestThree();
        shortest = Math.max(4, settings.shortestLazyMatch());
        refiner = new Refiner(chains, shortest, settings.chain());
        chains.reset(text, channel.end(), new Hash(settings));
    }

    @Override
    public int find(int position, int most, int toBeat, int visits, int origin) {
        if (position + most > chains.filled()) {
            fill(position);
        }
        int first = chains.encoderStep(position);
        // Only the encoder's first candidate may lie at the greatest distance.
        int tooOld = Math.max(origin, position - maxDistance - (first == maxDistance ? 1 : 0));
        int best = Math.max(shortest - 1, toBeat);
        int ceiling = most;
        if (chains.hasWide()) {
            int match = race(chains.wideLinks(), WIDE, position, most, Math.max(best, WIDE - 1), visits, tooOld);
            if (match != 0) {
                return match;
            }
            // No match is as long as the wide chains cover, so one a byte shorter cannot be beaten.
            ceiling = Math.min(most, WIDE - 1);
        }
        int match = 0;
        // The race begins with the same test, but most searches in noise are spared the call.
        if (position - step(chains.links[position & FAR]) > tooOld) {
            match = race(chains.links, chains.width(), position, ceiling, best, visits, tooOld);
        }
        if (match == 0 && toBeat < 3 && first <= farthestThree) {
            return findThree(position, visits, Math.max(tooOld, position - farthestThree - 1));
        }
        return match;
    }

    private void fill(int position) {
        refiner.weigh(position, steps);
        steps = 0;
        chains.fillAround(position);
    }

    /** Looks for a match longer than {@code toBeat}, which is at least 3 and at least the chains' width less one. */
    private int race(int[] links, int width, int position, int most, int toBeat, int visits, int tooOld) {
        int earlier = position - step(links[position & FAR]);
        if (earlier <= tooOld || toBeat >= most) {
            return 0;
        }
        byte[] text = this.text;
        int lowestRank = rank(links[position & FAR]) - visits;
        int beginning = Bytes.getInt(text, position);
        // The best length so far is always tail + 3, and a longer match has the same four bytes from there.
        int tail = toBeat - 3;
        int ending = Bytes.getInt(text, position + tail);
        // In runs of one colour, candidate after candidate fails at the same odd byte, so that is tested first.
        int snag = 0;
        int match = 0;
        int rival = position;
        int offset = toBeat + 1 - width;
        int rethink = steps + PATIENCE + toBeat;
        do {
            if (++steps == rethink) {
                int sparsest = sparsestOffset(links, position, tail + 4 - width);
                rival = sparsest == offset ? rival : position;
                offset = sparsest;
            }
            // In a refined chain, a position with other bytes is a collision, whose rank says nothing.
            int link = links[earlier & FAR];
            if (isPastLastVisit(link, lowestRank, visits)
                    && (!chains.refined() || Bytes.getInt(text, earlier) == beginning)) {
                break;
            }
            int length = 0;
            if (Bytes.getInt(text, earlier + tail) == ending && text[earlier + snag] == text[position + snag]) {
                length = Bytes.matchLength(text, earlier, position, most);
                snag = Math.min(length, tail);
            }
            if (length <= tail + 3) {
                // The leading chain has nothing better here, so the rival takes its step.
                rival -= step(links[(rival + offset) & FAR]);
                if (rival <= tooOld) {
                    break;
                }
                if (Bytes.getInt(text, rival) == beginning
                        && rival < earlier
                        && Bytes.getInt(text, rival + tail) == ending
                        && text[rival + snag] == text[position + snag]) {
                    length = Bytes.matchLength(text, rival, position, most);
                    snag = Math.min(length, tail);
                }
                if (length <= tail + 3) {
                    earlier -= step(link);
                    continue;
                }
                // The rival has overtaken with a better match, which lies in the leading chain too.
                earlier = rival;
                link = links[earlier & FAR];
                if (isPastLastVisit(link, lowestRank, visits)) {
                    break;
                }
            }
            match = Token.match(length, position - earlier);
            if (length >= niceLength || length == most) {
                break;
            }
            // The race starts again from this match, against the chain of the bytes that would beat it.
            tail = length - 3;
            ending = Bytes.getInt(text, position + tail);
            rival = position;
            offset = length + 1 - width;
            rethink = steps + PATIENCE + length;
            earlier -= step(link);
        } while (earlier > tooOld);
        return match;
    }

    private static boolean isPastLastVisit(int link, int lowestRank, int visits) {
        return ((rank(link) - lowestRank) & FAR) > visits;
    }

    /** Returns the offset, from 1 to {@code last}, whose chain gets farthest in three steps. */
    private static int sparsestOffset(int[] links, int position, int last) {
        int farthest = Integer.MAX_VALUE;
        int sparsest = last;
        for (int offset = last; offset > 0; offset--) {
            int reach = position + offset;
            for (int i = 0; i < 3 && reach > position - Token.MAX_DISTANCE && reach >= 0; i++) {
                reach -= step(links[reach & FAR]);
            }
            if (reach - offset < farthest) {
                farthest = reach - offset;
                sparsest = offset;
            }
        }
        return sparsest;
    }

    /** Matches of three are in no finer chain, so they are sought along the encoder's own. */
    private int findThree(int position, int visits, int tooOld) {
        int beginning = Bytes.getInt(text, position);
        int earlier = position - chains.encoderStep(position);
        for (int left = visits; left > 0 && earlier > tooOld; left--) {
            if (((Bytes.getInt(text, earlier) ^ beginning) << 8) == 0 && chains.sameEncoderChain(earlier, position)) {
                return Token.match(3, position - earlier);
            }
            earlier -= chains.encoderStep(earlier);
        }
        return 0;
    }
}
