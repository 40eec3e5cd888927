package io.refold.bench.files;

import io.refold.bench.support.Cost;

/**
 * How one tool did on the corpus.
 *
 * @param setting for Refold, what tells this run from its others; for a peer, any caveat
 */
record Result(String tool, String setting, long packedBytes, Cost pack, Cost restore) {
    static final String REFOLD = "Refold";

    Result withTrueSize(long bytes) {
        return new Result(tool, "", bytes, pack, restore);
    }

    String label() {
        return (tool + " " + setting).trim();
    }
}
