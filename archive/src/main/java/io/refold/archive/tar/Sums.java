package io.refold.archive.tar;

import org.jspecify.annotations.Nullable;

/** What the index says of the bytes of a file or a copy. It is part of the format: docs/format/archive-index.md. */
public sealed interface Sums {
    /** In a record's first byte. */
    int AS_BEFORE = 1;

    int HAS_CRCS = 2;
    int HAS_STAMP = 4;
    int HAS_SKETCH = 8;
    int INHERITED = 16;

    static boolean areKeptFor(Kind kind) {
        return kind == Kind.FILE || kind == Kind.COPY;
    }

    /** The CRC-32 of all the tar before a file's data, and up to their end. An increment needs them to copy it unseen. */
    record Crcs(int before, int after) {}

    /**
     * All but the digest are for increments, so an increment itself leaves them out.
     *
     * @param stamp stands for the file's size, times and inode while it had these bytes, or is 0
     */
    record Own(
            Digest digest,
            @Nullable Crcs crcs,
            long stamp,
            @Nullable Sketch sketch) implements Sums {}

    /** The bytes are those of the base's member that has this many sums before its own. */
    record Inherited(int number) implements Sums {}
}
