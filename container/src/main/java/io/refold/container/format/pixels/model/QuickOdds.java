package io.refold.container.format.pixels.model;

import io.refold.container.mixing.Counters;
import io.refold.container.mixing.Logistic;

/** Judges a proposal by two counters. */
final class QuickOdds implements RepeatOdds {
    private static final int SECOND = 128 * 4 * 8;

    private final Proposals proposals;
    private final Counters counters = new Counters(SECOND + 64 * 4 * 8 * 4, 255);
    private int first;
    private int second;

    QuickOdds(Proposals proposals) {
        this.proposals = proposals;
    }

    @Override
    public int estimate(int best, int votes, int open, int turn, int history) {
        int trust = Math.max(0, Math.min(7, (proposals.reliability(best) >> 8) + 3));
        first = (votes * 4 + turn) * 8 + trust;
        second = SECOND + ((history * 4 + turn) * 8 + Integer.bitCount(votes)) * 4 + (trust >> 1);
        return Logistic.probability(((counters.logit(first) + counters.logit(second)) * 9) >> 4);
    }

    @Override
    public void learn(int hit) {
        counters.update(first, hit);
        counters.update(second, hit);
    }
}
