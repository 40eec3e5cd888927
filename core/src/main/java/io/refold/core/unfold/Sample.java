package io.refold.core.unfold;

import io.refold.core.deflate.Block;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Parse;
import io.refold.core.deflate.Token;
import java.util.Arrays;

/** Cuts the start off a segment, for comparing models that are too slow to run on all of it. */
final class Sample {
    private static final int TOKENS = 8192;
    private static final int FEWEST_TOKENS = 1024;

    private Sample() {}

    /** Returns the segment itself if it is short. A sample of flat text has fewer tokens, to keep near its length. */
    static Segment of(Segment segment, long textLength) {
        Parse whole = segment.parse();
        long total = segment.tokenCount();
        int tokens = (int) Math.max(FEWEST_TOKENS, Math.min(TOKENS, (total * textLength) / segment.plainLength()));
        if (total <= 3 * tokens / 2) {
            return segment;
        }
        Parse part = new Parse();
        part.dialect = whole.dialect;
        part.streamOffset = whole.streamOffset;
        part.continued = whole.continued;
        int left = tokens;
        for (int i = 0; left > 0; i++) {
            Block block = whole.blocks.get(i);
            part.cut = block.tokenCount > left + tokens / 2;
            part.blocks.add(part.cut ? startOf(block, left) : block);
            left -= block.tokenCount;
        }
        int end = part.blocks.get(part.blocks.size() - 1).end;
        byte[] text = new byte[end + Bytes.PADDING];
        System.arraycopy(segment.text(), 0, text, 0, end);
        return new Segment(Segment.Ending.MORE, part, text, segment.historyLength(), end - segment.historyLength(), 0);
    }

    private static Block startOf(Block block, int count) {
        Block part = new Block(
                Arrays.copyOfRange(block.tokens, block.firstToken, block.firstToken + count + 1), block.header);
        part.tokens[count] = Token.END;
        part.tokenCount = count;
        part.type = block.type;
        part.continued = block.continued;
        part.start = block.start;
        part.end = block.start;
        for (int i = 0; i < count; i++) {
            part.end += Token.span(part.tokens[i]);
        }
        return part;
    }
}
