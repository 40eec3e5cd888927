package io.refold.core.unfold;

/**
 * How hard to look for a segment's encoder.
 *
 * @param maxChain the most positions that a replayed encoder may visit in one search
 * @param learns whether an encoder that no replay fits is learnt, which is slow
 * @param thorough whether trials go on when they can gain only a few bytes
 * @param presumes whether an encoder that fits at first is {@link Corrections#isPresumed presumed} to fit throughout
 */
public record Search(int maxChain, boolean learns, boolean thorough, boolean presumes) {}
