package io.refold.container.format.pixels.model;

import io.refold.container.mixing.Counters;
import java.util.Arrays;

/** Judges a proposal by mixing the reliability of all sources with how it has fared among the same neighbours. */
final class MixedOdds implements RepeatOdds {
    private static final int SOURCES = Proposals.SOURCES;
    private static final int CONTEXTS = 7;
    private static final int COUNTER_SLOT = 2 * SOURCES + 1;
    private static final int FIRST_HASHED = 8192;

    /** Below this probability, as in photographs, a proposal is not worth a closer look. */
    private static final int HOPELESS = 4000;

    private final Proposals proposals;
    private final Counters counters;
    private final int hashBits;
    private final int[] contexts = new int[CONTEXTS];
    private final Mixer mixer;
    private boolean mixed;

    MixedOdds(Raster raster, Proposals proposals) {
        this.proposals = proposals;
        hashBits = raster.tableBits(3);
        counters = new Counters(FIRST_HASHED + (1 << hashBits), 255);
        int[] initial = new int[COUNTER_SLOT + 3 * CONTEXTS];
        Arrays.fill(initial, 0, SOURCES, 5000);
        Arrays.fill(initial, COUNTER_SLOT, initial.length, 12_000);
        mixer = new Mixer(initial, MAX_TURN + 1, 128);
    }

    @Override
    public int estimate(int best, int votes, int open, int turn, int history) {
        contexts[0] = ((votes & 12) == 0 ? 0 : 2048) + (history * 4 + turn) * 8 + Integer.bitCount(votes);
        mixed = counters.probability(contexts[0]) >= HOPELESS;
        if (!mixed) {
            return 0;
        }
        contexts[1] = 4096 + (votes * 4 + turn) * 4 + ((open >> 2) & 3);
        contexts[2] = 6144 + ((proposals.pattern * 4 + (votes >> 5)) * 4 + turn) * 2 + (votes & 1);
        long key = proposals.pixels[best] + ((long) turn << 61);
        contexts[3] = hashed(proposals.hashes[0], key);
        contexts[4] = hashed(proposals.hashes[1], key);
        contexts[5] = hashed(proposals.hashes[2], key);
        contexts[6] = hashed(votes + 1, key);
        mixer.start(turn, history * 2 + ((votes >> 2) & 1));
        for (int i = 0; i < CONTEXTS; i++) {
            int confidence = Math.min(2, (counters.count(contexts[i]) + 2) >> 2);
            mixer.add(COUNTER_SLOT + 3 * i + confidence, counters.logit(contexts[i]));
        }
        for (int rest = open; rest != 0; rest &= rest - 1) {
            int source = Integer.numberOfTrailingZeros(rest);
            int dissent = 1 - ((votes >> source) & 1);
            mixer.add(source + SOURCES * dissent, proposals.reliability(source) + 256);
        }
        mixer.add(2 * SOURCES, 256);
        return mixer.probability();
    }

    @Override
    public void learn(int hit) {
        if (mixed) {
            mixer.update(hit);
        }
        for (int i = mixed ? CONTEXTS - 1 : 0; i >= 0; i--) {
            counters.update(contexts[i], hit);
        }
    }

    private int hashed(long hash, long key) {
        return FIRST_HASHED + (int) (Hashes.combine(hash, key) >>> (64 - hashBits));
    }
}
