package io.refold.core.unfold;

import io.refold.core.deflate.Block;
import io.refold.core.deflate.Token;
import java.util.List;

/** What a glance at a segment's tokens tells about their encoder. */
final class Traits {
    final Segment segment;
    final List<Block> blocks;
    /** 259 if there is no match. */
    int shortestMatch = Token.MAX_MATCH + 1;
    /** 0 if there is no match. */
    int longestDistance;
    /** The longest distance of a match of three bytes. */
    int longestDistanceOfThree;

    int matches;
    int matchesOfThree;
    /** The most tokens in one block. */
    int mostTokens;
    /** Whether an empty block lies strictly inside the text. */
    boolean flushed;

    boolean anyDynamic;

    Traits(Segment segment) {
        this.segment = segment;
        blocks = segment.parse().blocks;
        for (Block block : blocks) {
            mostTokens = Math.max(mostTokens, block.tokenCount);
            flushed |= block.start == block.end && block.start > segment.historyLength() && block.end < segment.end();
            anyDynamic |= block.type == Block.DYNAMIC;
            measure(block.tokens, block.firstToken, block.firstToken + block.tokenCount);
        }
    }

    private void measure(int[] tokens, int from, int to) {
        int shortest = shortestMatch;
        int farthest = longestDistance;
        int farthestOfThree = longestDistanceOfThree;
        int literals = 0;
        int shortTokens = 0;
        for (int i = from; i < to; i++) {
            // Masks instead of branches, which would be wrong at every other token.
            int length = Token.length(tokens[i]);
            int literal = (length - 1) >> 31;
            int distance = Token.distance(tokens[i]) & ~literal;
            shortest = Math.min(shortest, length | (literal & 512));
            farthest = Math.max(farthest, distance);
            farthestOfThree = Math.max(farthestOfThree, distance & ((length - 4) >> 31));
            literals -= literal;
            shortTokens += (length - 4) >>> 31;
        }
        matches += to - from - literals;
        matchesOfThree += shortTokens - literals;
        shortestMatch = shortest;
        longestDistance = farthest;
        longestDistanceOfThree = farthestOfThree;
    }
}
