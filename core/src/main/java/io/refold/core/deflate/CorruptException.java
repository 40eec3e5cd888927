package io.refold.core.deflate;

/** Thrown while refolding when the corrections cannot belong to the text. It never leaves the module. */
public final class CorruptException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public CorruptException(String message) {
        super(message);
    }

    public static void check(boolean condition, String message) {
        if (!condition) {
            throw new CorruptException(message);
        }
    }
}
