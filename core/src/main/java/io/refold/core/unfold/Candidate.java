package io.refold.core.unfold;

import io.refold.core.model.Choice;

/**
 * A replay of one encoder at one setting.
 *
 * @param chain the most positions that one of its searches visits
 * @param settles whether its tables depend on earlier choices, so that it misses for a window's length after a history
 */
record Candidate(Choice choice, int chain, boolean settles) {}
