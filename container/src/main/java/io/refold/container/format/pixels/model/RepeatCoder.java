package io.refold.container.format.pixels.model;

import io.refold.container.mixing.Counters;
import io.refold.core.coder.ArithmeticCoder;

/** Codes a pixel by asking whether it is each likely proposal in turn, and has it spelt out if it is none. */
final class RepeatCoder {
    private static final int FIRST_PROPOSAL = 0;
    private static final int LATER_PROPOSAL = 1;
    private static final int UNASKED_PROPOSAL = 2;
    private static final int NOVEL = 3;

    private final ArithmeticCoder coder;
    private final long[] pixels;
    private final int stride;
    private final Proposals proposals;
    private final RepeatOdds odds;
    private final PixelCoder speller;

    /** Higher when mixing, which makes use of a proposal without a question being spent on it. */
    private final int worthAsking;

    private final int sure;
    private final Counters copies = new Counters(121 * 4, 1023);

    /** How the last pixel in each column was coded, one place to the right. */
    private final byte[] outcomes;

    RepeatCoder(ArithmeticCoder coder, Raster raster, PixelCoder speller, boolean mixing) {
        this.coder = coder;
        this.speller = speller;
        pixels = raster.pixels();
        stride = raster.stride();
        proposals = new Proposals(raster, mixing);
        odds = mixing ? new MixedOdds(raster, proposals) : new QuickOdds(proposals);
        worthAsking = mixing ? 36_000 : 8000;
        sure = mixing ? 65_200 : 64_000;
        outcomes = new byte[raster.width() + 2];
    }

    int sourceFromLeft(int at) {
        return proposals.sourceFromLeft(at);
    }

    int sourceFromAbove(int at, int x) {
        return proposals.sourceFromAbove(at, x);
    }

    /** Notes that the pixels of these columns were evident repeats. */
    void skip(int from, int to) {
        for (int x = from; x < to; x++) {
            outcomes[x + 1] = FIRST_PROPOSAL;
        }
    }

    /** Codes a pixel and returns it; if {@code refused}, it is known not to continue the copy from the left. */
    long code(int at, int x, boolean refused) {
        long copy = pixels[sourceFromLeft(at)];
        boolean agreed = !refused && copy == pixels[sourceFromAbove(at, x)];
        int context = 0;
        boolean asked = false;
        if (agreed) {
            // Long copies, like flat areas, take one cheap decision.
            context = proposals.lengths(x) * 4
                    + Raster.same(copy, pixels[at - 1]) * 2
                    + Raster.same(copy, pixels[at - stride]);
            asked = copies.probability(context) > sure;
            if (asked && copies.code(coder, context, Raster.same(pixels[at], copy)) == 1) {
                proposals.extend(x);
                outcomes[x + 1] = FIRST_PROPOSAL;
                return copy;
            }
        }
        long pixel = choose(at, x, refused || asked);
        proposals.update(at, x, pixel);
        if (agreed && !asked) {
            copies.update(context, Raster.same(pixel, copy));
        }
        return pixel;
    }

    private long choose(int at, int x, boolean refused) {
        int open = proposals.propose(at, x);
        speller.hint(proposals.pixels[0], refused ? SampleCoder.REFUSED : SampleCoder.UNKNOWN);
        int turn = 0;
        if (refused) {
            open &= ~proposals.votes(proposals.pixels[0]);
            turn = 1;
        }
        int history = outcomes[x] | (outcomes[x + 1] << 2) | (outcomes[x + 2] << 4);
        long proposal = 0;
        for (; open != 0; turn = Math.min(turn + 1, RepeatOdds.MAX_TURN)) {
            int best = proposals.mostReliable(open);
            proposal = proposals.pixels[best];
            int votes = proposals.votes(proposal) & open;
            int probability = odds.estimate(best, votes, open, turn, history);
            if (probability < worthAsking) {
                if (turn == 0 && probability > 0) {
                    speller.hint(proposal, 1 + Math.min(3, 32 - Integer.numberOfLeadingZeros(probability >> 11)));
                }
                break;
            }
            int hit = coder.code(Raster.same(pixels[at], proposal), probability);
            odds.learn(hit);
            if (hit == 1) {
                outcomes[x + 1] = (byte) (turn == 0 ? FIRST_PROPOSAL : LATER_PROPOSAL);
                return proposal;
            } else if (turn == 0) {
                speller.hint(proposal, SampleCoder.REFUSED);
            }
            open &= ~votes;
        }
        long pixel = speller.code(at, x);
        if (open != 0) {
            odds.learn(Raster.same(pixel, proposal));
        }
        outcomes[x + 1] = (byte) (open != 0 && pixel == proposal ? UNASKED_PROPOSAL : NOVEL);
        return pixel;
    }
}
