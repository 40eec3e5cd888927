package io.refold.bench.files;

import io.refold.bench.support.Cost;
import java.util.List;

/**
 * How one tool did on the corpus.
 *
 * @param setting for Refold, what tells this run from its others; for a peer, any caveat
 * @param sizes of each packed file, or none if the tool does not tell
 */
record Result(String tool, String setting, long packedBytes, List<Long> sizes, Cost pack, Cost restore) {
    static final String REFOLD = "Refold";

    static Result of(String tool, String setting, List<Long> sizes, Cost pack, Cost restore) {
        return new Result(
                tool, setting, sizes.stream().mapToLong(Long::longValue).sum(), sizes, pack, restore);
    }

    Result withTrueSize(long bytes) {
        return new Result(tool, "", bytes, sizes, pack, restore);
    }

    String label() {
        return (tool + " " + setting).trim();
    }
}
