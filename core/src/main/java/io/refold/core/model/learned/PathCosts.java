package io.refold.core.model.learned;

import io.refold.core.deflate.Symbols;
import io.refold.core.deflate.Token;
import java.util.Arrays;

/** The price of the cheapest way on from each position of a span of text. */
final class PathCosts {
    static final int SPAN = 4096;

    /** Between long lengths only those that end a symbol's range are tried, and the last two of each match. */
    private static final int[] NEXT_LENGTHS = new int[Token.MAX_MATCH + 1];

    static {
        int next = Token.MAX_MATCH + 1;
        for (int length = Token.MAX_MATCH; length >= 0; length--) {
            NEXT_LENGTHS[length] = next;
            if (length <= 18 || length == Token.MAX_MATCH || Symbols.ofLength(length) != Symbols.ofLength(length + 1)) {
                next = length;
            }
        }
    }

    private final int[] costs = new int[SPAN + Token.MAX_MATCH + 1];
    private int from;

    /** Prices {@code [start, end)}, which the tree has listed. Getting to its end or beyond is the goal. */
    void solve(byte[] text, MatchTree tree, Prices prices, int start, int end, int blockEnd) {
        int[] costs = this.costs;
        int[] matches = tree.matches;
        int[] lengthPrices = prices.lengths;
        from = start;
        Arrays.fill(costs, end - start, end - start + Token.MAX_MATCH + 1, 0);
        int last = tree.firsts[end - tree.from];
        for (int position = end - 1; position >= start; position--) {
            int here = position - start;
            int best = prices.symbols[text[position] & 0xFF] + costs[here + 1];
            int first = tree.firsts[position - tree.from];
            int length = Token.MIN_MATCH;
            for (int i = first; i < last; i++) {
                int longest = Math.min(Token.length(matches[i]), blockEnd - position);
                int cheapest = Integer.MAX_VALUE / 2;
                while (length < longest - 1) {
                    cheapest = Math.min(cheapest, lengthPrices[length] + costs[here + length]);
                    length = Math.min(NEXT_LENGTHS[length], longest - 1);
                }
                for (; length <= longest; length++) {
                    cheapest = Math.min(cheapest, lengthPrices[length] + costs[here + length]);
                }
                best = Math.min(best, cheapest + prices.ofDistance(matches[i]));
            }
            costs[here] = best;
            last = first;
        }
    }

    int from(int position) {
        return costs[position - from];
    }
}
