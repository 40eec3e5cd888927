package io.refold.container.mixing;

/**
 * What one style makes of the bytes so far: the contexts in which the next byte may have come before. They run from
 * long to short, because a long context is good at naming one byte, and a short one at spelling the others.
 */
interface Contexts {
    /** How many there are. A style fills all but the last, which holds what the matches expect. */
    int COUNT = 15;

    /** The guesser uses this many, from the first. */
    int GUESSING = 12;

    /** The speller uses those from here on. */
    int FIRST_SPELLING = 5;

    /** Places from here stand for the labels of pieces. */
    int FIRST_LABEL = 64;

    /** How many values {@link #place} has. */
    int PLACES = FIRST_LABEL + Piece.LABELS;

    /** Follows a byte, which is not yet in the past. This runs inside long matches too, so it must be quick. */
    void add(int octet, Past past);

    void fill(long[] contexts, Past past);

    /** Returns the sort of place that the next byte is in, which picks a row of weights. */
    int place(Past past);

    /** Returns a value that is the same at places whose next bytes are likely to be. */
    long likeness(Past past);
}
