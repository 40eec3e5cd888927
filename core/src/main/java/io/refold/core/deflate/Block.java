package io.refold.core.deflate;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** One block, or the part of it inside a segment. Unfolding only reads it; refolding fills it in. */
public final class Block {
    public static final int STORED = 0;
    public static final int FIXED = 1;
    public static final int DYNAMIC = 2;
    public static final int MAX_STORED = 65535;

    public int type;
    /** Where the block's text starts. */
    public int start;
    /** Where the block's text ends. */
    public int end;

    /** From {@link #firstToken}: {@link #tokenCount} literals and matches, then {@link Token#END}. */
    public int[] tokens;

    public int firstToken;
    public int tokenCount;

    /** Means something only in a dynamic block. */
    public Header header;
    /** The bits between a stored block's type and its length. */
    public int padding;
    /** Whether the block began in the segment before, which wrote its header. */
    public boolean continued;
    /** The tokens, counted from the block's first, that spell length 258 with symbol 284. */
    public @Nullable BitSet longSpellings;

    /** Only in Deflate64, which has no long spellings. */
    public @Nullable Outsized outsized;

    public Block(int[] tokens, Header header) {
        this.tokens = tokens;
        this.header = header;
    }
}
