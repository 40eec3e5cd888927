package io.refold.container.restore;

/** Hears of each step of a base whose bytes are kept. */
public interface StepListener {
    void step(int id, int length, int codedLength);
}
