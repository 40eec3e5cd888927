package io.refold.container.scan;

/** The dial: each kind of costly work, and the level from which it is done. Ask {@link Settings#affords}. */
public enum Effort {
    /** Parsing and rewriting content that is not compressed, so that it compresses a few percent better. */
    REWRITING(4);

    final int firstLevel;

    Effort(int firstLevel) {
        this.firstLevel = firstLevel;
    }
}
