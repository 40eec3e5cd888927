package io.refold.container.format.pixels.model;

import io.refold.core.coder.ArithmeticCoder;
import java.util.Arrays;

/** Codes a pixel by asking whether it is each likely proposal in turn, and has it spelt out if it is none. */
final class RepeatCoder {
    private static final int SOURCES = Proposals.SOURCES;
    private static final int CONTEXTS = 7;
    private static final int COUNTER_SLOT = 2 * SOURCES + 1;
    private static final int MAX_TURN = 3;
    private static final int FIRST_HASHED = 8192;
    private static final int SURE = 65_200;

    /** Below this probability, as in photographs, a proposal is not worth a closer look. */
    private static final int HOPELESS = 4000;

    private static final int FIRST_PROPOSAL = 0;
    private static final int LATER_PROPOSAL = 1;
    private static final int UNASKED_PROPOSAL = 2;
    private static final int NOVEL = 3;

    private final ArithmeticCoder coder;
    private final long[] pixels;
    private final int stride;
    private final Proposals proposals;
    private final PixelCoder speller;
    private final int worthAsking;
    private final Counters copies = new Counters(121 * 4, 1023);
    private final Counters reliability = new Counters(SOURCES * Proposals.STATES, 255);
    private final int[] reliabilities = new int[SOURCES];
    private final Counters counters;
    private final int hashBits;
    private final int[] contexts = new int[CONTEXTS];
    private final Mixer mixer;

    /** How the last pixel in each column was coded, one place to the right. */
    private final byte[] outcomes;

    RepeatCoder(ArithmeticCoder coder, Raster raster, PixelCoder speller, boolean spellerTakesHints) {
        this.coder = coder;
        this.speller = speller;
        pixels = raster.pixels();
        stride = raster.stride();
        proposals = new Proposals(raster);
        worthAsking = spellerTakesHints ? 36_000 : 8000;
        hashBits = raster.tableBits(3);
        counters = new Counters(FIRST_HASHED + (1 << hashBits), 255);
        outcomes = new byte[raster.width() + 2];
        int[] initial = new int[COUNTER_SLOT + 3 * CONTEXTS];
        Arrays.fill(initial, 0, SOURCES, 5000);
        Arrays.fill(initial, COUNTER_SLOT, initial.length, 12_000);
        mixer = new Mixer(initial, MAX_TURN + 1, 128);
    }

    long copyFromLeft(int at) {
        return proposals.copyFromLeft(at);
    }

    long copyFromAbove(int at, int x) {
        return proposals.copyFromAbove(at, x);
    }

    /** Notes that a pixel was coded without this class, as an evident repeat. */
    void skip(int x) {
        outcomes[x + 1] = FIRST_PROPOSAL;
    }

    /** Codes a pixel and returns it; if {@code refused}, it is known not to continue the copy from the left. */
    long code(int at, int x, boolean refused) {
        long copy = copyFromLeft(at);
        boolean agreed = !refused && copy == copyFromAbove(at, x);
        int context = 0;
        boolean asked = false;
        if (agreed) {
            // Long copies, like flat areas, take one cheap decision.
            context = proposals.lengths(x) * 4
                    + Raster.same(copy, pixels[at - 1]) * 2
                    + Raster.same(copy, pixels[at - stride]);
            asked = copies.probability(context) > SURE;
            if (asked && copies.code(coder, context, Raster.same(pixels[at], copy)) == 1) {
                proposals.extend(x);
                skip(x);
                return copy;
            }
        }
        proposals.propose(at, x);
        long pixel = choose(at, x, refused || asked);
        for (int i = 0; i < SOURCES; i++) {
            reliability.update(i * Proposals.STATES + proposals.states[i], Raster.same(proposals.pixels[i], pixel));
        }
        proposals.update(at, x, pixel);
        if (agreed && !asked) {
            copies.update(context, Raster.same(pixel, copy));
        }
        return pixel;
    }

    private long choose(int at, int x, boolean refused) {
        int open = 0;
        for (int i = 0; i < SOURCES; i++) {
            int state = proposals.states[i];
            reliabilities[i] = reliability.logit(i * Proposals.STATES + state);
            open |= Math.min(state, 1) << i;
        }
        speller.hint(proposals.pixels[0], refused ? SampleCoder.REFUSED : SampleCoder.UNKNOWN);
        int turn = 0;
        if (refused) {
            open &= ~votes(proposals.pixels[0]);
            turn = 1;
        }
        int history = outcomes[x] | outcomes[x + 1] << 2 | outcomes[x + 2] << 4;
        long proposal = 0;
        boolean estimated = false;
        for (; open != 0; turn = Math.min(turn + 1, MAX_TURN)) {
            proposal = proposals.pixels[mostReliable(open)];
            int votes = votes(proposal) & open;
            contexts[0] = ((votes & 12) == 0 ? 0 : 2048) + (history * 4 + turn) * 8 + Integer.bitCount(votes);
            estimated = counters.probability(contexts[0]) >= HOPELESS;
            if (!estimated) {
                break;
            }
            int probability = estimate(proposal, votes, open, turn, history);
            if (probability < worthAsking) {
                if (turn == 0) {
                    speller.hint(proposal, 1 + Math.min(3, 32 - Integer.numberOfLeadingZeros(probability >> 11)));
                }
                break;
            }
            int hit = coder.code(Raster.same(pixels[at], proposal), probability);
            learn(hit);
            if (hit == 1) {
                outcomes[x + 1] = (byte) (turn == 0 ? FIRST_PROPOSAL : LATER_PROPOSAL);
                return proposal;
            } else if (turn == 0) {
                speller.hint(proposal, SampleCoder.REFUSED);
            }
            open &= ~votes;
        }
        long pixel = speller.code(at, x);
        int hit = open == 0 ? 0 : Raster.same(pixel, proposal);
        if (open != 0 && estimated) {
            learn(hit);
        } else if (open != 0) {
            counters.update(contexts[0], hit);
        }
        outcomes[x + 1] = (byte) (hit == 1 ? UNASKED_PROPOSAL : NOVEL);
        return pixel;
    }

    private int votes(long proposal) {
        int votes = 0;
        for (int i = 0; i < SOURCES; i++) {
            votes |= Raster.same(proposals.pixels[i], proposal) << i;
        }
        return votes;
    }

    private int mostReliable(int open) {
        int best = Integer.MIN_VALUE;
        for (int rest = open; rest != 0; rest &= rest - 1) {
            int source = Integer.numberOfTrailingZeros(rest);
            best = Math.max(best, reliabilities[source] << 3 | source);
        }
        return best & 7;
    }

    private int estimate(long proposal, int votes, int open, int turn, int history) {
        contexts[1] = 4096 + (votes * 4 + turn) * 4 + (open >> 2 & 3);
        contexts[2] = 6144 + ((proposals.pattern * 4 + (votes >> 5)) * 4 + turn) * 2 + (votes & 1);
        long key = proposal + ((long) turn << 61);
        contexts[3] = hashed(proposals.hashes[0], key);
        contexts[4] = hashed(proposals.hashes[1], key);
        contexts[5] = hashed(proposals.hashes[2], key);
        contexts[6] = hashed(votes + 1, key);
        mixer.start(turn, history * 2 + (votes >> 2 & 1));
        for (int rest = open; rest != 0; rest &= rest - 1) {
            int source = Integer.numberOfTrailingZeros(rest);
            int dissent = 1 - (votes >> source & 1);
            mixer.add(source + SOURCES * dissent, reliabilities[source] + 256);
        }
        mixer.add(2 * SOURCES, 256);
        for (int i = 0; i < CONTEXTS; i++) {
            int confidence = Math.min(2, counters.count(contexts[i]) + 2 >> 2);
            mixer.add(COUNTER_SLOT + 3 * i + confidence, counters.logit(contexts[i]));
        }
        return mixer.probability();
    }

    private int hashed(long hash, long key) {
        return FIRST_HASHED + (int) (Hashes.combine(hash, key) >>> 64 - hashBits);
    }

    private void learn(int hit) {
        mixer.update(hit);
        for (int context : contexts) {
            counters.update(context, hit);
        }
    }
}
