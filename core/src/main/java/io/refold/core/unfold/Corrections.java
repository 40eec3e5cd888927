package io.refold.core.unfold;

import org.jspecify.annotations.Nullable;

/** What refolding a segment needs besides its text and its lengths. Immutable. */
public final class Corrections {
    private final byte[] bytes;
    private final @Nullable Candidate hint;
    private final boolean presumed;

    Corrections(byte[] bytes, @Nullable Candidate hint) {
        this(bytes, hint, false);
    }

    Corrections(byte[] bytes, @Nullable Candidate hint, boolean presumed) {
        this.presumed = presumed;
        this.bytes = bytes;
        this.hint = hint;
    }

    /** Returns the corrections, often none at all. The caller must not change them. */
    public byte[] bytes() {
        return bytes;
    }

    /**
     * Tells whether most of the replay was left out, for a caller who will refold anyway. If that gives the stream back,
     * these are the very corrections that the whole replay would have made. If not, they are worthless.
     */
    public boolean isPresumed() {
        return presumed;
    }

    /** Returns a number that is the same for corrections that give the same hint, and -1 for those that give none. */
    public long hintCode() {
        return hint == null
                ? -1
                : ((long) hint.choice().model() << 32) | hint.choice().parameters();
    }

    /** Returns what to try first on the next stream of the same file. */
    @Nullable
    Candidate hint() {
        return hint;
    }
}
