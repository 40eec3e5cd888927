package io.refold.core.deflate;

import java.util.ArrayList;
import java.util.List;

/** Everything about a segment of a stream that its text does not tell. */
public final class Parse {
    /** The blocks in order. Refolding writes each as it comes and leaves this empty. */
    public final List<Block> blocks = new ArrayList<>();

    public Dialect dialect = Dialect.DEFLATE;

    /** How many bytes of plain text come before the segment in its stream. Only unfolding knows. */
    public long streamOffset;
    /** How many bits of the first byte belong to the segment before. */
    public int leadingBitCount;

    public int leadingBits;
    /** Whether the first block began in the segment before. */
    public boolean continued;
    /** Whether the last block lacks its end. */
    public boolean cut;
    /** Whether the last block is marked as the stream's last. */
    public boolean lastMarked;
    /** The bits that fill the stream's last byte. */
    public int padding;
    /** Whether any block has {@link Block#longSpellings}. */
    public boolean longSpellings;

    /** Returns whether the stream ends with this segment. */
    public boolean complete() {
        return lastMarked && !cut;
    }
}
