package io.refold.core.deflate;

/** DEFLATE, or PKWARE's extension of it. Both have the same blocks, headers and tokens, within these bounds. */
public enum Dialect {
    DEFLATE(Token.MAX_DISTANCE, Token.MAX_DISTANCE, Token.MAX_MATCH),

    /**
     * Distance symbols 30 and 31 double the window, and length symbol 285 stands for 3 plus 16 extra bits. The few
     * matches that do not fit a token, or that are spelled with that symbol, are {@link Outsized}.
     */
    DEFLATE64(1 << 16, (1 << 16) - 1, Token.MAX_MATCH - 1);

    /** How much earlier text a segment needs. */
    public final int window;

    /** The farthest and the longest that a token may match. */
    public final int maxDistance;

    public final int maxMatch;

    Dialect(int window, int maxDistance, int maxMatch) {
        this.window = window;
        this.maxDistance = maxDistance;
        this.maxMatch = maxMatch;
    }
}
