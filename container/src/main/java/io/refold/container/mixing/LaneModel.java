package io.refold.container.mixing;

import io.refold.core.coder.ArithmeticCoder;
import org.jspecify.annotations.Nullable;

/**
 * One lane's model. It spends time on a byte by how hard the byte is likely to be. If the {@link Gate} is sure that a
 * match goes on, its odds code the byte; else the {@link Guesser}'s may; and the {@link BitSpeller} codes the rest. Each
 * stage takes about ten times as long as the one before, and learns only from the bytes that reach it.
 */
final class LaneModel {
    /** What a model takes besides the tables that are sized, once it has met all styles. */
    private static final long FIXED_MEMORY = 7 << 20;

    /** From these odds, 1,023 to 1, the gate codes a byte alone. */
    private static final int SURE = 65_472;

    private static final int INDEX_SHIFT = 5;
    private static final int CELL_SHIFT = 3;

    final Past past;
    private final Matches matches;
    private final HistoryTable table;
    private final int[] cells;
    private final Gate gate = new Gate();
    private final Counters noiseOdds = new Counters(Match.LENGTHS, Counters.STEADIEST);
    private final @Nullable StyleModel[] styles = new StyleModel[Style.IDS];

    LaneModel(MatchWindow window, int lane, int tableLog) {
        matches = new Matches(window, lane, tableLog - INDEX_SHIFT);
        past = new Past(matches);
        table = new HistoryTable(tableLog);
        cells = new int[1 << (tableLog - CELL_SHIFT)];
    }

    static long memory(int tableLog) {
        long table = 1L << tableLog;
        return FIXED_MEMORY + table + Integer.BYTES * ((table >> INDEX_SHIFT) + (table >> CELL_SHIFT));
    }

    /** Codes the window's bytes up to {@code end}, all of one piece, or until the work reaches the quota. */
    void code(ArithmeticCoder coder, byte[] window, int end, int quota) {
        Style style = past.piece.style();
        StyleModel model = styles[style.id];
        if (model == null && style != Style.NOISE) {
            model = new StyleModel(style, past, cells, table);
            styles[style.id] = model;
        }
        while (past.position < end && past.work < quota) {
            if (model == null) {
                codeNoise(coder, window);
            } else {
                codeByte(coder, window, model);
            }
        }
    }

    private void codeByte(ArithmeticCoder coder, byte[] window, StyleModel model) {
        int octet = window[past.position] & 0xFF;
        int expected = matches.longest.expected;
        int odds = expected < 0 ? 1 : gate.estimate(past);
        if (odds < SURE) {
            octet = model.code(coder, octet, odds);
        } else {
            octet = coder.code(octet == expected ? 1 : 0, odds) == 1 ? expected : model.codeSurprise(coder, octet);
        }
        if (expected >= 0) {
            gate.update(octet == expected ? 1 : 0);
        }
        model.contexts.add(octet, past);
        advance(window, octet);
        if (odds < SURE || octet != expected) {
            matches.search(past, model.contexts.likeness(past));
        }
    }

    /** Noise is not modelled, but a second copy of it costs next to nothing. */
    private void codeNoise(ArithmeticCoder coder, byte[] window) {
        int octet = window[past.position] & 0xFF;
        Match longest = matches.longest;
        int expected = longest.expected;
        boolean hit = expected >= 0 && noiseOdds.code(coder, longest.lengthClass(), octet == expected ? 1 : 0) == 1;
        advance(window, hit ? expected : coder.codeBits(octet, Byte.SIZE));
        if (!hit) {
            past.work += 2;
            matches.searchLongest(past);
        }
    }

    private void advance(byte[] window, int octet) {
        window[past.position] = (byte) octet;
        past.add(octet);
        matches.advance(octet);
    }
}
