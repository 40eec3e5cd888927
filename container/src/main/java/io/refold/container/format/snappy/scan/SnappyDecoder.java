package io.refold.container.format.snappy.scan;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;

/** Decodes Snappy's elements, as format_description.txt in github.com/google/snappy lays them out. */
final class SnappyDecoder {
    private static final int LITERAL = 0;
    private static final int SHORT_COPY = 1;
    private static final int COPY = 2;

    /** A literal's length code from here on says how many bytes hold the length. */
    private static final int LONG_LITERAL = 60;

    private SnappyDecoder() {}

    /**
     * Fills the text and returns how many bytes that took. Returns -1 if they are not Snappy, or reach outside the text,
     * or are of a kind that no known encoder writes.
     */
    static int decode(Slice elements, byte[] text) {
        byte[] bytes = elements.array();
        int at = elements.offset();
        int end = elements.end();
        for (int made = 0, length; made < text.length; made += length) {
            // Every element has a second byte, and all that a known encoder writes say the rest in three.
            if (end - at < 2) {
                return -1;
            }
            int tag = bytes[at] & 0xFF;
            int operand = end - at > 2 ? Bytes.shortLe(bytes, at + 1) : bytes[at + 1] & 0xFF;
            int kind = tag & 3;
            int code = tag >> 2;
            if (kind == LITERAL && code <= LONG_LITERAL + 1) {
                length = 1 + (code < LONG_LITERAL ? code : code == LONG_LITERAL ? operand & 0xFF : operand);
                at += 1 + Math.max(code - LONG_LITERAL + 1, 0);
                if (length > end - at || length > text.length - made) {
                    return -1;
                }
                System.arraycopy(bytes, at, text, made, length);
                at += length;
            } else if (kind == SHORT_COPY || kind == COPY) {
                length = kind == COPY ? code + 1 : (code & 7) + 4;
                int distance = kind == COPY ? operand : ((tag >> 5) << 8) | (operand & 0xFF);
                at += 1 + kind;
                if (at > end || distance == 0 || distance > made || length > text.length - made) {
                    return -1;
                }
                // Each round doubles what an overlapping copy has made.
                for (int done = 0; done < length; done += done + distance) {
                    System.arraycopy(
                            text, made - distance, text, made + done, Math.min(done + distance, length - done));
                }
            } else {
                return -1;
            }
        }
        return at - elements.offset();
    }
}
