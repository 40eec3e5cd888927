package io.refold.core.unfold;

import org.jspecify.annotations.Nullable;

/** What refolding a segment needs besides its text and its lengths. Immutable. */
public final class Corrections {
    private final byte[] bytes;
    private final @Nullable Candidate hint;

    Corrections(byte[] bytes, @Nullable Candidate hint) {
        this.bytes = bytes;
        this.hint = hint;
    }

    /** Returns the corrections, often none at all. The caller must not change them. */
    public byte[] bytes() {
        return bytes;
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
