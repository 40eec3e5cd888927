package io.refold.container.mixing;

import static io.refold.container.mixing.Hashes.pair;

/** Contexts for binary data: bytes with gaps between them, and the same field in earlier records. */
final class BinaryContexts implements Contexts {
    @Override
    public void add(int octet, Past past) {}

    @Override
    public void fill(long[] contexts, Past past) {
        long bytes = past.newer;
        long last = past.last(1);
        int stride = stride(past);
        int field = past.offset % stride;
        int above = past.behind(stride);
        int twoAbove = past.behind(2 * stride);
        // Strings that recur, as in code and symbol tables. Contexts 5, 6 and 11 are the shorter ones.
        contexts[0] = past.last(6);
        contexts[1] = past.last(4);
        // What followed the last two bytes before: it tells alternation from repetition.
        contexts[2] = pair(past.afterTwo(), last);
        // The high half of the previous 32-bit number, whose low half is noise.
        contexts[3] = bytes & 0xFFFF0000L;
        // What followed the last byte before.
        contexts[4] = pair(past.afterOne() & 0xFFFF, last);
        contexts[5] = past.last(3);
        contexts[6] = past.last(2);
        // The same field of the previous record. Long records have too many fields to learn each apart.
        contexts[7] = pair(above, stride > 64 ? last : field);
        // An instruction or tag whose one-byte operand is skipped. Context 12 is its shorter form.
        contexts[8] = bytes & 0xFFFF00;
        // A field that steps evenly from record to record, as a counter or an offset does.
        contexts[9] = pair((2 * above - twoAbove) & 0xFF, stride > 64 ? 0 : field);
        // A field that changes as its neighbour did, as in the rows of an image.
        contexts[10] = pair((above + last - past.behind(stride + 1)) & 0xFF, stride > 64 ? 0 : field);
        contexts[11] = last;
        contexts[12] = bytes & 0xFF00;
        // Only the rough size of the last five bytes, for samples that never repeat exactly.
        contexts[13] = bytes & 0xE0E0E0F0F0L;
    }

    @Override
    public int place(Past past) {
        int stride = past.piece.stride();
        if (past.piece.label() != 0 && stride == 0) {
            return FIRST_LABEL + past.piece.label();
        } else if (stride == 0) {
            // Without records, the top bits of the last two bytes tell text from small numbers and from noise.
            return (int) ((past.newer >> 5) & 7) | (int) ((past.newer >> 11) & 0x18);
        }
        return 32 + (past.offset % (stride > 32 ? 4 : stride));
    }

    @Override
    public long likeness(Past past) {
        return past.last(3);
    }

    /** Where no records were found, 16-bit numbers are the likeliest. */
    private static int stride(Past past) {
        return past.piece.stride() == 0 ? 2 : past.piece.stride();
    }
}
