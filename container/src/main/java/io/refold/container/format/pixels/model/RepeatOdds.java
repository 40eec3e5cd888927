package io.refold.container.format.pixels.model;

/** Estimates how likely a proposal is to be the next pixel. */
interface RepeatOdds {
    /** A proposal is first asked about on turn 0; all turns from this one on are alike. */
    int MAX_TURN = 3;

    /**
     * Returns the probability that the pixel is what the best of the open sources proposes, or 0 if that is not worth
     * a thought.
     *
     * @param votes a bit for each open source that agrees
     * @param open a bit for each source that has not been ruled out
     * @param history how the pixels to the left, above and above right were coded, in two bits each
     */
    int estimate(int best, int votes, int open, int turn, int history);

    /** Learns whether the last proposal was right. */
    void learn(int hit);
}
