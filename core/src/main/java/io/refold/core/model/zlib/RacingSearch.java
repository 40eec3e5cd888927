package io.refold.core.model.zlib;

import static io.refold.core.model.zlib.RankedChains.FAR;

import io.refold.core.correction.Channel;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Token;

/**
 * Finds just what zlib's walk along its hash chain finds, in a fraction of the steps.
 *
 * <p>A longer match must share the first bytes, and also those that end one past the best so far. So it lies in two
 * chains, which are walked side by side: their cache misses overlap, and the search is over when either runs out. Ranks
 * tell whether the encoder would have got as far as a match. Sorting positions into buckets, to walk arrays instead of
 * chains, cost more than it saved.
 */
final class RacingSearch implements LazyParser.Search {
    /** Refining pays once the walks have taken this many steps more than the text has had bytes. */
    private static final int REFINING_STEPS = 20_000;

    private final RankedChains chains;
    private final byte[] text;
    private final int maxDistance;
    private final int niceLength;
    private final int farthestThree;
    private final int chain;
    private boolean mayRefine;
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
        Hash hash = new Hash(settings);
        mayRefine = hash.rolls();
        chains.reset(text, channel.end(), hash);
    }

    @Override
    public int find(int position, int most, int toBeat, int visits, int origin) {
        if (position + most > chains.filled()) {
            fill(position);
        }
        int first = chains.encoderStep(position);
        // Only the encoder's first candidate may lie at the greatest distance.
        int tooOld = Math.max(origin, position - maxDistance - (first == maxDistance ? 1 : 0));
        int match = 0;
        if (position - (chains.links[position & FAR] & FAR) > tooOld && most > 3) {
            match = race(position, most, Math.max(3, toBeat), visits, tooOld);
        }
        if (match == 0 && toBeat < 3 && first <= farthestThree) {
            return findThree(position, visits, Math.max(tooOld, position - farthestThree - 1));
        }
        return match;
    }

    private void fill(int position) {
        int passed = position - countedUpTo;
        surplus = Math.max(0, surplus + steps - passed);
        if (chains.refined() && steps > (long) chain * passed) {
            // Only collisions, which ranks do not limit, can make this slower than the encoder's own walk.
            chains.restart(false);
            mayRefine = false;
        } else if (mayRefine && !chains.refined() && surplus > REFINING_STEPS) {
            chains.restart(true);
        }
        steps = 0;
        countedUpTo = position;
        chains.fillAround(position);
    }

    /** Looks for a match longer than {@code toBeat}, which is at least 3. */
    private int race(int position, int most, int toBeat, int visits, int tooOld) {
        int[] links = chains.links;
        byte[] text = this.text;
        int lowestRank = (links[position & FAR] >>> 16) - visits;
        int beginning = Bytes.getInt(text, position);
        int rivalShift = 4 - chains.width();
        // A longer match has the same four bytes from here.
        int tail = toBeat - 3;
        int ending = Bytes.getInt(text, position + tail);
        int match = 0;
        int earlier = position - (links[position & FAR] & FAR);
        int rival = position;
        do {
            steps++;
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
                rival -= links[rival + tail + rivalShift & FAR] & FAR;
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
            earlier -= link & FAR;
        } while (earlier > tooOld);
        return match;
    }

    private int findThree(int position, int visits, int tooOld) {
        int beginning = Bytes.getInt(text, position);
        int earlier = position - chains.encoderStep(position);
        for (int left = visits; left > 0 && earlier > tooOld; left--) {
            if ((Bytes.getInt(text, earlier) ^ beginning) << 8 == 0) {
                return Token.match(3, position - earlier);
            }
            earlier -= chains.encoderStep(earlier);
        }
        return 0;
    }
}
