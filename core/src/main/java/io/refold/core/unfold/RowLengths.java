package io.refold.core.unfold;

import io.refold.core.deflate.Block;
import io.refold.core.deflate.Token;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Guesses how long the rows of a PNG image are, from the tokens of an encoder that was given each row apart. */
final class RowLengths {
    private static final int LAST_FILTER = 4;
    private static final int LONGEST_ROW = 1 << 20;
    private static final int MOST_GUESSES = 4;

    private RowLengths() {}

    /** Returns the shortest lengths, filter byte included, at which every row starts as one must. */
    static List<Integer> of(Segment segment) {
        BitSet starts = possibleStarts(segment);
        long offset = segment.parse().streamOffset;
        long total = offset + segment.plainLength();
        List<Integer> lengths = new ArrayList<>();
        int longest = (int) Math.min(total, LONGEST_ROW);
        for (int length = 2; length <= longest && lengths.size() < MOST_GUESSES; length++) {
            if (segment.parse().complete() && total % length != 0) {
                continue;
            }
            int start = Math.floorMod(-offset, length);
            while (starts.get(start)) {
                start += length;
            }
            if (start >= segment.plainLength()) {
                lengths.add(length);
            }
        }
        return lengths;
    }

    /** Marks the literals that could name a filter. */
    private static BitSet possibleStarts(Segment segment) {
        BitSet starts = new BitSet(segment.plainLength());
        for (Block block : segment.parse().blocks) {
            int position = block.start - segment.historyLength();
            for (int i = block.firstToken; i < block.firstToken + block.tokenCount; i++) {
                if (block.tokens[i] <= LAST_FILTER) {
                    starts.set(position);
                }
                position += Token.span(block.tokens[i]);
            }
        }
        return starts;
    }
}
