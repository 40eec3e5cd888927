package io.refold.container.mixing;

/**
 * Names the likeliest next byte and estimates its odds, so that one decision may code it in place of eight. A context's
 * <i>cell</i> holds, from its top byte down: a check of the hash, the byte before last and the last byte that followed
 * the context, and the history of whether the same byte came again.
 */
final class Guesser {
    private static final int COUNT = Contexts.GUESSING;
    private static final int CHECK = 0xFF00_0000;

    /** A match of this length is believed over any context, and a shorter one over a context with these odds. */
    private static final int TRUSTED_LENGTH = 16;

    private static final int MATCH_ODDS = 45_000;

    /** The network's counters: by context, rank and history; then by the gate's odds; then by match, state and vote. */
    private static final int FIRST_GATE = 3 * COUNT * Histories.COUNT;

    private static final int FIRST_MATCH = FIRST_GATE + 256;

    /** The likeliest byte, or -1 if nothing speaks for any. */
    int guess;

    private final int[] cells;
    private final int[] found = new int[COUNT];
    /** How often, in each context, a history was followed by the same byte again. It decides whose byte is guessed. */
    private final Counters recurrence = Histories.meanings(COUNT, 0);

    /** Its weights are picked by the guess, by four votes of three kinds with the match's length, and by the place. */
    private final Network network = new Network(
            Histories.meanings(0, FIRST_MATCH + 3 * Matches.COUNT * Match.STATES),
            COUNT + 1 + Matches.COUNT,
            256,
            81 * 4,
            Contexts.PLACES);

    Guesser(int[] cells) {
        this.cells = cells;
    }

    /** Reads the contexts' cells, and makes the guess. */
    void look(int[] contexts, Match longest) {
        // Reading first, with no branch between, lets the cache misses overlap.
        for (int i = 0; i < COUNT; i++) {
            found[i] = cells[contexts[i] & (cells.length - 1)];
        }
        int best = longest.expected < 0 ? 0 : longest.length < TRUSTED_LENGTH ? MATCH_ODDS : Integer.MAX_VALUE;
        guess = longest.expected;
        for (int i = 0; i < COUNT; i++) {
            int cell = ((found[i] ^ contexts[i]) & CHECK) == 0 ? found[i] : contexts[i] & CHECK;
            int odds = (cell & 0xFF) == 0 ? 0 : recurrence.probability(i * Histories.COUNT + (cell & 0xFF));
            guess = odds > best ? (cell >> 8) & 0xFF : guess;
            best = Math.max(best, odds);
            found[i] = cell;
        }
    }

    /** Returns the probability that the guess is right, given the gate's that the longest match is. */
    int estimate(int gate, int place, Matches matches) {
        int[] asked = network.asked;
        for (int i = 0; i < COUNT; i++) {
            asked[i] = (3 * i + rank(found[i])) * Histories.COUNT + (found[i] & 0xFF);
        }
        boolean matched = guess == matches.longest.expected;
        // The gate speaks of the longest match, so it counts only if that is the guess; 255 stands for silence.
        asked[COUNT] = FIRST_GATE + (matched ? (Logistic.logit(gate) >> 5) + 100 : 255);
        for (int i = 0; i < Matches.COUNT; i++) {
            Match match = matches.all[i];
            int vote = match.expected < 0 ? 0 : match.expected == guess ? 1 : 2;
            asked[COUNT + 1 + i] = FIRST_MATCH + 3 * (i * Match.STATES + match.state()) + vote;
        }
        // Four contexts of different lengths say enough about how far all agree.
        int votes = 27 * vote(found[0]) + 9 * vote(found[2]) + 3 * vote(found[4]) + vote(found[7]);
        return network.mix(guess, 4 * votes + (matched ? 1 + matches.longest.lengthClass() / 6 : 0), place);
    }

    /** Learns whether the guess that was estimated was right. */
    void update(int hit) {
        network.update(hit);
    }

    /** Notes the byte that came in the cells that were read. */
    void note(int[] contexts, int octet) {
        for (int i = 0; i < COUNT; i++) {
            int cell = found[i];
            int history = cell & 0xFF;
            int last = (cell >> 8) & 0xFF;
            int again = last == octet || history == 0 ? 1 : 0;
            recurrence.update(i * Histories.COUNT + history, again);
            int bytes = last == octet ? cell & 0xFF_FF00 : (last << 16) | (octet << 8);
            cells[contexts[i] & (cells.length - 1)] = (cell & CHECK) | bytes | (Histories.next(history, again) & 0xFF);
        }
    }

    /** Returns 1 if the guess is a cell's last byte, 2 if it is the one before, and otherwise 0. */
    private int rank(int cell) {
        return (cell & 0xFF) == 0 ? 0 : ((cell >> 8) & 0xFF) == guess ? 1 : ((cell >> 16) & 0xFF) == guess ? 2 : 0;
    }

    /** Returns 0 for a cell that is new, 1 if its last byte is the guess, and 2 if it is another. */
    private int vote(int cell) {
        return (cell & 0xFF) == 0 ? 0 : ((cell >> 8) & 0xFF) == guess ? 1 : 2;
    }
}
