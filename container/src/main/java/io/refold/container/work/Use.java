package io.refold.container.work;

/**
 * What memory is used for, and the most of a limit that each use may have. No other code divides the limit.
 *
 * <p>What a release has packed under a limit must restore under it for ever, and restoring counts on the ceilings of
 * {@link #BASE}, {@link #REPEATS} and {@link #JOBS} for that. So those are never lowered.
 */
public enum Use {
    /** The start of the base, or two excerpts of it. */
    BASE(1, 4),
    /** The tables by which packing finds runs in that. They are a quarter as large. */
    BASE_INDEX(1, 16),
    /** Zstd's window and tables, and the window of the decompressor that checks it. */
    ZSTD(1, 4),
    /** The same for LZMA2 or the context mixer. */
    STRONG_BACK_END(13, 24),
    /** The plain Zstd that packing may measure besides. */
    BASELINE(3, 16),
    /** The chunk of input that is being filled, and the one that is being scanned. */
    INPUT(1, 16),
    /** The segment that is being parsed, with its tokens, and the one step in flight that packing cannot do without. */
    SEGMENTS(1, 16),
    /** The open span, as original bytes and as blocks, and the block that is being compressed and checked. */
    BLOCKS(1, 8),
    /** Bytes held back for formats that are read whole, such as JPEG and OLE. */
    LOOKAHEAD(1, 12, 120 << 20),
    /** Notes for ZIP directories and PDF cross-references. */
    LEDGERS(1, 12),
    /** Recent runs of coded bytes, by which a repeated image is stored once. */
    REPEATS(1, 16, 32 << 20),
    /** The working memory of running jobs, such as an image's model. */
    JOBS(1, 3),
    /** Steps that are worked on ahead of their turn. They only save time, and get only what other uses leave free. */
    WORK_AHEAD(1, 2),
    /** What restoring keeps for its caller: a whole original, a note, an index, or a frame of a range read. */
    RESULT(1, 3);

    private final int numerator;
    private final int denominator;
    private final long most;

    Use(int numerator, int denominator) {
        this(numerator, denominator, Long.MAX_VALUE);
    }

    Use(int numerator, int denominator, long most) {
        this.numerator = numerator;
        this.denominator = denominator;
        this.most = most;
    }

    public long ceiling(long limit) {
        return Math.min(limit / denominator * numerator, most);
    }

    /** Returns the least limit whose ceiling holds this much, for a use that has no fixed maximum. */
    public long limitFor(long need) {
        return (Math.min(need, Long.MAX_VALUE / denominator - 1) + numerator - 1) / numerator * denominator;
    }
}
