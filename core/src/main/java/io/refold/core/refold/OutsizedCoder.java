package io.refold.core.refold;

import io.refold.core.coder.ArithmeticCoder;
import io.refold.core.correction.Contexts;
import io.refold.core.deflate.Block;
import io.refold.core.deflate.CorruptException;
import io.refold.core.deflate.Dialect;
import io.refold.core.deflate.Outsized;
import io.refold.core.deflate.Token;

/** Codes which tokens of a Deflate64 block stand in for {@link Outsized} matches. */
final class OutsizedCoder {
    private static final int NO_MORE = 0;
    private static final int BEGINS_FULL = 1;
    private static final int LONG_SYMBOL = 2;
    private static final int GAP = 4;
    private static final int COUNT = GAP + (2 * Contexts.NUMBER);

    private final Contexts contexts = new Contexts(COUNT + (2 * Contexts.NUMBER), 8);

    void reset(ArithmeticCoder coder) {
        contexts.reset(coder);
    }

    /** Returns the matches of a block whose tokens are known. */
    Outsized code(Block block) {
        Outsized known = block.outsized == null ? new Outsized() : block.outsized;
        Outsized coded = new Outsized();
        int next = 0;
        for (int i = 0; !contexts.flag(NO_MORE, i >= known.size()); i++) {
            boolean given = i < known.size();
            int first = given ? known.firstToken(i) : next;
            // Nearly all begin with a token of full length, and those are few, so the gap counts only them.
            boolean full = contexts.flag(BEGINS_FULL, given && counts(block, first, true));
            int kind = full ? 1 : 0;
            int gap = 0;
            for (int token = next; token < first; token++) {
                gap += counts(block, token, full) ? 1 : 0;
            }
            gap = contexts.number(GAP + (kind * Contexts.NUMBER), gap);
            for (first = next; first < block.tokenCount && (!counts(block, first, full) || --gap >= 0); ) {
                first++;
            }
            int count = 1 + contexts.number(COUNT + (kind * Contexts.NUMBER), given ? known.tokenCount(i) - 1 : 0);
            CorruptException.check(count <= block.tokenCount - first, "a match lies beyond its block");
            coded.add(first, count, contexts.flag(LONG_SYMBOL + kind, given && known.hasLongSymbol(i)));
            next = first + count;
        }
        return coded;
    }

    private static boolean counts(Block block, int token, boolean onlyFull) {
        return !onlyFull || Token.length(block.tokens[block.firstToken + token]) == Dialect.DEFLATE64.maxMatch;
    }
}
