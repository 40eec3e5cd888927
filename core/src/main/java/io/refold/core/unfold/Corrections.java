package io.refold.core.unfold;

import io.refold.core.model.Choice;

/** What refolding a segment needs besides its text and its lengths. Immutable. */
public final class Corrections {
    private final byte[] bytes;
    private final Choice choice;

    Corrections(byte[] bytes, Choice choice) {
        this.bytes = bytes;
        this.choice = choice;
    }

    /** Returns the corrections, often none at all. The caller must not change them. */
    public byte[] bytes() {
        return bytes;
    }

    Choice choice() {
        return choice;
    }
}
