package io.refold.container.mixing;

import io.refold.core.coder.ArithmeticCoder;

/**
 * Spells a byte out bit by bit, mixing what followed each of its contexts before with four <i>proposals</i>: the guess
 * and the matches' bytes. Once a bit has ruled a proposal out, a counter of a short context takes its seat.
 */
final class BitSpeller {
    /** How much faith there is in the guess: 0 if it is known to be wrong, and otherwise by its odds. */
    static final int FAITHS = 64;

    private static final int COUNT = Contexts.COUNT - Contexts.FIRST_SPELLING;
    private static final int PROPOSALS = 1 + Matches.COUNT;
    private static final int FIRST_FAITH = 3 * COUNT * Histories.COUNT;
    private static final int FIRST_MATCH = FIRST_FAITH + 16 * FAITHS;
    private static final int FIRST_PLAIN = FIRST_MATCH + 4 * Matches.COUNT * Match.STATES;

    private final HistoryTable table;
    private final int[] buckets = new int[COUNT];
    private final Network network = new Network(
            Histories.meanings(3 * COUNT, FIRST_PLAIN + 256 * (2 * 256 + Contexts.PLACES + 1)),
            COUNT + PROPOSALS,
            256,
            81 * 16,
            Contexts.PLACES * Byte.SIZE);

    /** For each proposal: its byte plus 256, or -1; its first counter; and that of its stand-in. */
    private final int[] proposed = new int[PROPOSALS];

    private final int[] trusts = new int[PROPOSALS];
    private final int[] standIns = new int[PROPOSALS];

    BitSpeller(HistoryTable table) {
        this.table = table;
    }

    static int faith(int odds) {
        return Math.max(1, Math.min(FAITHS - 1, (Logistic.logit(odds) >> 5) + 29));
    }

    int code(ArithmeticCoder coder, int octet, int[] contexts, int place, int guess, int faith, Past past) {
        propose(place, guess, faith, past);
        int known = 1;
        int node = 1;
        for (int shift = Byte.SIZE - 1; shift >= 0; shift--) {
            if ((shift & 3) == 3) {
                table.find(contexts, Contexts.FIRST_SPELLING, known, buckets);
                node = 1;
            }
            int votes = askProposals(known, shift);
            // Histories mean something else while the byte may still be the one that is known to be wrong.
            askContexts(node, faith == 0 ? votes / 27 : 0);
            int probability = network.mix(known, 16 * votes + (faith + 4) / 5, Byte.SIZE * place + shift);
            int bit = coder.code((octet >> shift) & 1, probability);
            network.update(bit);
            learn(node, bit);
            known = 2 * known + bit;
            node = 2 * node + bit;
        }
        return known & 0xFF;
    }

    private void propose(int place, int guess, int faith, Past past) {
        proposed[0] = guess | 256;
        trusts[0] = FIRST_FAITH + 16 * faith;
        for (int i = 0; i < Matches.COUNT; i++) {
            Match match = past.matches.all[i];
            proposed[i + 1] = match.expected | 256;
            int refuted = faith == 0 && match.expected == guess ? 2 : 0;
            trusts[i + 1] = FIRST_MATCH + 4 * (i * Match.STATES + match.state()) + refuted;
        }
        standIns[0] = FIRST_PLAIN + 256 * (int) past.last(1);
        standIns[1] = FIRST_PLAIN + 256 * (256 + (int) (past.last(2) >> 8));
        standIns[2] = FIRST_PLAIN + 256 * (512 + place);
        standIns[3] = FIRST_PLAIN + 256 * (512 + Contexts.PLACES);
    }

    /** Returns a digit in base 3 for each proposal, the guess's first: 0 if it is ruled out, or else 1 and its bit. */
    private int askProposals(int known, int shift) {
        int[] asked = network.asked;
        int votes = 0;
        for (int i = 0; i < PROPOSALS; i++) {
            boolean open = proposed[i] >> (shift + 1) == known;
            int bit = (proposed[i] >> shift) & 1;
            asked[COUNT + i] = open ? trusts[i] + (i == 0 ? 2 * shift : 0) + bit : standIns[i] + known;
            votes = 3 * votes + (open ? 1 + bit : 0);
        }
        return votes;
    }

    private void askContexts(int node, int sense) {
        byte[] cells = table.cells;
        int[] asked = network.asked;
        int[] found = buckets;
        for (int i = 0; i < COUNT; i++) {
            asked[i] = (sense * COUNT + i) * Histories.COUNT + (cells[found[i] + node] & 0xFF);
        }
    }

    private void learn(int node, int bit) {
        byte[] cells = table.cells;
        int[] asked = network.asked;
        int[] found = buckets;
        for (int i = 0; i < COUNT; i++) {
            cells[found[i] + node] = Histories.next(asked[i] & 0xFF, bit);
        }
    }
}
