package io.refold.core.model.learned;

import io.refold.core.deflate.Token;

/** The matches that one search found, nearest first, each longer than the one before. */
final class Offers {
    final int[] matches = new int[Token.MAX_MATCH];
    /** How many positions the search had visited before each. */
    final int[] ranks = new int[Token.MAX_MATCH];

    int count;
    int position;
    /** Whether the search ran out of visits. */
    boolean cutShort;

    /** Returns the length of the longest match, or zero. */
    int longest() {
        return count == 0 ? 0 : Token.length(matches[count - 1]);
    }

    /** Returns the length of the nearest match, or zero. */
    int nearest() {
        return count == 0 ? 0 : Token.length(matches[0]);
    }
}
