package io.refold.core.deflate;

/** Thrown while refolding when the corrections cannot belong to the text. It never leaves the module. */
public final class CorruptException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean unknownModel;

    public CorruptException(String message) {
        this(message, false);
    }

    private CorruptException(String message, boolean unknownModel) {
        super(message);
        this.unknownModel = unknownModel;
    }

    /** For an id or settings that a later release may define. */
    public static CorruptException unknown(String what) {
        return new CorruptException("unknown " + what, true);
    }

    /** Refuses a model's parameters that this release gives no meaning, as a later one may. */
    public static void checkParameters(boolean known) {
        if (!known) {
            throw unknown("encoder settings");
        }
    }

    public boolean isUnknownModel() {
        return unknownModel;
    }

    public static void check(boolean condition, String message) {
        if (!condition) {
            throw new CorruptException(message);
        }
    }
}
