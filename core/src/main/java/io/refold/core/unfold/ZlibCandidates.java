package io.refold.core.unfold;

import io.refold.core.model.Models;
import io.refold.core.model.zlib.ZlibSettings;

/** Offers the settings of the zlib family that could have written a segment. */
final class ZlibCandidates {
    private static final int[] LEVELS = {6, 9, 1, 5, 4, 7, 8, 2, 3};

    private ZlibCandidates() {}

    static void offer(Traits traits, Candidates candidates) {
        for (int level : LEVELS) {
            ZlibSettings settings = new ZlibSettings(level, traits.mostTokens > 16383 ? 9 : 8, 15, 0, 0, 0);
            candidates.add(Models.ZLIB, settings.parameters(), settings.chain());
        }
    }
}
