package io.refold.core.model.zlib;

import static io.refold.core.model.zlib.RankedChains.FAR;
import static io.refold.core.model.zlib.RankedChains.WIDE;

import io.refold.core.correction.Channel;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Token;

/**
 * Finds just what zlib's walk along its hash chain finds, in a fraction of the steps.
 *
 * <p>A longer match must share the first bytes, and also those at any offset up to one past the best so far. So it lies
 * in two chains, which are walked side by side: their cache misses overlap, and the search is over when either runs
 * out. Ranks tell whether the encoder would have got as far as a match. Sorting positions into buckets, to walk arrays
 * instead of chains, cost more than it saved.
 */
final class RacingSearch implements LazyParser.Search {
    /** Finer chains are filled once the walks have taken this many steps more than the present ones should. */
    private static final int REFINING_STEPS = 20_000;
    /** The steps per byte above which chains of four bytes pay, and above which wide ones do. */
    private static final int STEPS_FOR_FINE = 1;

    private static final int STEPS_FOR_WIDE = 3;
    /** After so many fruitless steps, and one for each byte matched, it pays to look for a better second chain. */
    private static final int PATIENCE = 16;

    private final RankedChains chains;
    private final byte[] text;
    private final int maxDistance;
    private final int niceLength;
    private final int farthestThree;
    private final int chain;
    private final int shortest;
    private boolean mayRefine = true;
    private int steps;
    private long surplus;
    private int countedUpTo;

    RacingSearch(ZlibSettings settings, Channel channel, RankedChains chains) {
        this.chains = chains;
        text = channel.text();
        maxDistance = settings.maxDistance();
        niceLength = settings.niceLength();
        farthestThree = settings.farthestThree();
        chain = settings.chain();
        shortest = Math.max(4, settings.shortestLazyMatch());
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
            ceiling = Math.min(most, WIDE - 1);
        }
        int match = 0;
        // The race begins with the same test, but most searches in noise are spared the call.
        if (position - (chains.links[position & FAR] & FAR) > tooOld) {
            match = race(chains.links, chains.width(), position, ceiling, best, visits, tooOld);
        }
        if (match == 0 && toBeat < 3 && first <= farthestThree) {
            return findThree(position, visits, Math.max(tooOld, position - farthestThree - 1));
        }
        return match;
    }

    private void fill(int position) {
        int passed = position - countedUpTo;
        boolean fine = chains.width() >= shortest;
        surplus = Math.max(0, surplus + steps - (long) (fine ? STEPS_FOR_WIDE : STEPS_FOR_FINE) * passed);
        if (chains.refined() && steps > 2L * chain * passed) {
            // Only collisions, which ranks do not limit, can make this slower than the encoder's own walk.
            chains.restart(0, false);
            mayRefine = false;
        } else if (mayRefine && !chains.hasWide() && surplus > REFINING_STEPS) {
            chains.restart(shortest, fine);
            surplus = 0;
        }
        steps = 0;
        countedUpTo = position;
        chains.fillAround(position);
    }

    /** Looks for a match longer than {@code toBeat}, which is at least 3 and at least the chains' width less one. */
    private int race(int[] links, int width, int position, int most, int toBeat, int visits, int tooOld) {
        int earlier = position - (links[position & FAR] & FAR);
        if (earlier <= tooOld || toBeat >= most) {
            return 0;
        }
        byte[] text = this.text;
        int lowestRank = (links[position & FAR] >>> 16) - visits;
        int beginning = Bytes.getInt(text, position);
        // A longer match has the same four bytes from here.
        int tail = toBeat - 3;
        int ending = Bytes.getInt(text, position + tail);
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
            int link = links[earlier & FAR];
            if (((link >>> 16) - lowestRank & FAR) > visits
                    && (!chains.refined() || Bytes.getInt(text, earlier) == beginning)) {
                break;
            }
            int length = 0;
            if (Bytes.getInt(text, earlier + tail) == ending) {
                length = Bytes.matchLength(text, earlier, position, most);
            }
            if (length <= tail + 3) {
                rival -= links[rival + offset & FAR] & FAR;
                if (rival <= tooOld) {
                    break;
                }
                length = Bytes.getInt(text, rival) == beginning && rival < earlier
                        ? Bytes.matchLength(text, rival, position, most)
                        : 0;
                if (length <= tail + 3) {
                    earlier -= link & FAR;
                    continue;
                }
                earlier = rival;
                link = links[earlier & FAR];
                if (((link >>> 16) - lowestRank & FAR) > visits) {
                    break;
                }
            }
            match = Token.match(length, position - earlier);
            if (length >= niceLength || length == most) {
                break;
            }
            tail = length - 3;
            ending = Bytes.getInt(text, position + tail);
            rival = position;
            offset = length + 1 - width;
            rethink = steps + PATIENCE + length;
            earlier -= link & FAR;
        } while (earlier > tooOld);
        return match;
    }

    /** Returns the offset, from 1 to {@code last}, whose chain gets farthest in three steps. */
    private static int sparsestOffset(int[] links, int position, int last) {
        int farthest = Integer.MAX_VALUE;
        int sparsest = last;
        for (int offset = last; offset > 0; offset--) {
            int reach = position + offset;
            for (int i = 0; i < 3 && reach > position - Token.MAX_DISTANCE && reach >= 0; i++) {
                reach -= links[reach & FAR] & FAR;
            }
            if (reach - offset < farthest) {
                farthest = reach - offset;
                sparsest = offset;
            }
        }
        return sparsest;
    }

    private int findThree(int position, int visits, int tooOld) {
        int beginning = Bytes.getInt(text, position);
        int earlier = position - chains.encoderStep(position);
        for (int left = visits; left > 0 && earlier > tooOld; left--) {
            if ((Bytes.getInt(text, earlier) ^ beginning) << 8 == 0 && chains.sameEncoderChain(earlier, position)) {
                return Token.match(3, position - earlier);
            }
            earlier -= chains.encoderStep(earlier);
        }
        return 0;
    }
}
