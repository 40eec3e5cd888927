package io.refold.container.mixing;

/** Estimates, with two table reads, whether the longest match goes on. That is all the modelling most bytes get. */
final class Gate {
    private static final int HISTORY_LOG = 18;
    private static final int DOUBTS = 4;
    private static final int SLOPE = 64;
    private static final int EVEN = 6;
    private static final int[] FIRST_ODDS = new int[Match.LENGTHS * DOUBTS * Histories.COUNT];

    static {
        for (int i = 0; i < FIRST_ODDS.length; i++) {
            int logit = Logistic.logit(Histories.prior(i % Histories.COUNT)) * 3 / 4;
            FIRST_ODDS[i] = Logistic.probability(logit + SLOPE * (i / (DOUBTS * Histories.COUNT) - EVEN));
        }
    }

    /** Whether the expected byte came, by that byte and the three before it. */
    private final byte[] histories = new byte[1 << HISTORY_LOG];

    private final Counters odds = new Counters(FIRST_ODDS.length, Counters.STEADIEST);
    private int slot;
    private int counter;

    Gate() {
        for (int i = 0; i < FIRST_ODDS.length; i++) {
            odds.presume(i, FIRST_ODDS[i], 6);
        }
    }

    int estimate(Past past) {
        Match longest = past.matches.longest;
        int other = past.matches.latest.expected;
        int doubts = (longest.misses == 0 ? 0 : 2) + (other >= 0 && other != longest.expected ? 1 : 0);
        slot = Hashes.of((past.last(3) << 8) | longest.expected) >>> (Integer.SIZE - HISTORY_LOG);
        counter = (longest.lengthClass() * DOUBTS + doubts) * Histories.COUNT + (histories[slot] & 0xFF);
        return odds.probability(counter);
    }

    void update(int hit) {
        odds.update(counter, hit);
        histories[slot] = Histories.next(counter & 0xFF, hit);
    }
}
