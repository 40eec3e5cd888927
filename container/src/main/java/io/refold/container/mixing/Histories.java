package io.refold.container.mixing;

import java.util.ArrayList;
import java.util.List;

/**
 * The bits that followed a context, summed up in one byte: how many zeros, how many ones, and which came last. A bit
 * cuts down the count of its opposite, so a history tells of change as well as of odds. Zero is the empty history.
 */
final class Histories {
    static final int COUNT = 256;

    /** The most that one count may be, by the other and smaller one. */
    private static final int[] LIMITS = {40, 24, 14, 9, 7, 6, 6};

    private static final byte[] NEXT = new byte[2 * COUNT];
    private static final byte[] TOTALS = new byte[COUNT];
    private static final char[] PRIORS = new char[COUNT];

    private record History(int zeros, int ones, int last) {
        History after(int bit) {
            int same = (bit == 0 ? zeros : ones) + 1;
            int other = bit == 0 ? ones : zeros;
            other = other <= 2 ? other : Math.min((other + 3) / 2, 6);
            while (Math.max(same, other) > LIMITS[Math.min(same, other)]) {
                if (same > other && other < 3) {
                    same--;
                } else {
                    other--;
                }
            }
            return bit == 0 ? new History(same, other, 0) : new History(other, same, 1);
        }
    }

    static {
        List<History> all = new ArrayList<>(List.of(new History(0, 0, 0)));
        for (int number = 0; number < all.size(); number++) {
            History history = all.get(number);
            for (int bit = 0; bit < 2; bit++) {
                History next = history.after(bit);
                if (!all.contains(next)) {
                    all.add(next);
                }
                NEXT[2 * number + bit] = (byte) all.indexOf(next);
            }
            int total = history.zeros + history.ones;
            TOTALS[number] = (byte) total;
            PRIORS[number] = (char) (65_536 * (4 * history.ones + 1) / (4 * total + 2));
        }
    }

    private Histories() {}

    static byte next(int history, int bit) {
        return NEXT[2 * history + bit];
    }

    static int prior(int history) {
        return PRIORS[history];
    }

    /** Returns how many bits a history counts. */
    static int total(int history) {
        return TOTALS[history];
    }

    /** Returns counters that learn what histories mean: {@link #COUNT} for each kind of context, and then others. */
    static Counters meanings(int kinds, int others) {
        Counters counters = new Counters(kinds * COUNT + others, Counters.STEADIEST);
        for (int i = 0; i < kinds * COUNT; i++) {
            counters.presume(i, PRIORS[i % COUNT], 2);
        }
        return counters;
    }
}
