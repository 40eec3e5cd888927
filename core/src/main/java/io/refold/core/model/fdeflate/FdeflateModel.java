package io.refold.core.model.fdeflate;

import io.refold.core.correction.Channel;
import io.refold.core.correction.Trees;
import io.refold.core.deflate.Block;
import io.refold.core.deflate.Token;
import io.refold.core.model.replay.Parser;
import io.refold.core.model.replay.ReplayModel;

/**
 * fdeflate's fast mode: one block, and matches only for runs of zeros. The parameter is the length of a PNG row with
 * its filter byte, as the png crate writes a row at a time, or zero if the text was written all at once.
 */
public final class FdeflateModel extends ReplayModel {
    private final RunParser parser = new RunParser();
    private final FdeflateTrees trees = new FdeflateTrees();

    @Override
    protected Parser open(Channel channel, int rowLength) {
        parser.begin(channel, rowLength);
        return parser;
    }

    @Override
    protected boolean endsBlock(int token, int position, int limit) {
        return false;
    }

    @Override
    protected Trees trees(Block block, int limit) {
        return trees;
    }

    /** The encoder reads each write in words of eight bytes, and sees only the runs that reach the end of a word. */
    private static final class RunParser extends Parser {
        private static final int SHORTEST = 5;

        private int rowLength;
        /** What to add to a position to get its place in the stream. */
        private int shift;
        /** Where the last longest match ended: the run goes on from there, word or no word. */
        private int runEnd;

        void begin(Channel channel, int newRowLength) {
            open(channel);
            rowLength = newRowLength;
            shift = channel.codeStreamOffset(30) - channel.start();
            runEnd = -1;
        }

        @Override
        protected void plan(int position, int limit) {
            int at = position;
            int horizon = Math.min(limit, position + Token.MAX_MATCH);
            while (at < horizon && (at == 0 || (text[at - 1] | text[at]) != 0)) {
                at++;
            }
            if (at > position) {
                expectLiterals(at);
                return;
            }
            int writeStart = rowLength == 0 ? -shift : position - (position + shift) % rowLength;
            int writeEnd = rowLength == 0 ? limit : Math.min(limit, writeStart + rowLength);
            // The bytes after a write's last whole word are always literals.
            int most = Math.min(Token.MAX_MATCH, writeEnd - ((writeEnd - writeStart) & 7) - position);
            int length = 0;
            while (position > writeStart && length < most && text[position + length] == 0) {
                length++;
            }
            boolean seen = position == runEnd || length >= ((writeStart - position) & 7);
            expect(position, seen && length >= SHORTEST ? Token.match(length, 1) : 0);
            if (length == Token.MAX_MATCH) {
                runEnd = position + length;
            }
        }
    }
}
