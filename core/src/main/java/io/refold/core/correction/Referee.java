package io.refold.core.correction;

/** Watches a model's wrong guesses while unfolding, and may end the trial by throwing. */
public interface Referee {
    /** The model guessed the wrong token at a position of the text. */
    void missedToken(int position);

    /** The model guessed the end, the type or the header of a block wrongly. */
    void missedBlock(int position);

    /**
     * Returns up to where a model may spare itself its searches, and take the real tokens for its guesses. Corrections
     * made so are wrong if it would have missed there.
     */
    int trustedEnd(int position);
}
