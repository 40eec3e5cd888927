package io.refold.core.deflate;

/** A token packed in an int: a literal is its byte, a match is its length above its distance. */
public final class Token {
    /** Ends a block. Literals lie below it and matches above. */
    public static final int END = 256;

    public static final int MIN_MATCH = 3;
    public static final int MAX_MATCH = 258;
    public static final int MAX_DISTANCE = 32768;

    private Token() {}

    public static int literal(byte[] text, int position) {
        return text[position] & 0xFF;
    }

    public static int match(int length, int distance) {
        return (length << 16) | distance;
    }

    public static boolean isMatch(int token) {
        return token > END;
    }

    /** Returns a match's length, and zero for any other token. */
    public static int length(int token) {
        return token >>> 16;
    }

    public static int distance(int match) {
        return match & 0xFFFF;
    }

    /** Returns how many bytes of text a literal or a match stands for. */
    public static int span(int token) {
        return Math.max(1, token >>> 16);
    }
}
