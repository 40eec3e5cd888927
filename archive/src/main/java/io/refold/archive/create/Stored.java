package io.refold.archive.create;

import io.refold.archive.tar.Digest;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.Pax;
import io.refold.archive.tar.Sketch;
import io.refold.internal.IncrementWriter.Place;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A file or a copy in the base. Since a million are kept, its name and header are known only by hashes.
 *
 * @param number how many such members come before it
 * @param headerStart null if the CRC-32 there is not known
 * @param dataStart null for a copy, whose data are another member's
 * @param endCrc that of the tar up to the end of its data
 */
record Stored(
        int number,
        long nameHash,
        int headerHash,
        long size,
        Digest digest,
        long stamp,
        @Nullable Sketch sketch,
        @Nullable Place headerStart,
        @Nullable Place dataStart,
        int endCrc) {
    static long hash(String name) {
        long hash = 0;
        for (int i = 0; i < name.length(); i++) {
            hash = mix(hash, name.charAt(i));
        }
        return hash;
    }

    /** Each bit of either number changes about half of the result's. Stamps in archives depend on it. */
    static long mix(long hash, long more) {
        long mixed = (hash ^ more) * 0x9E37_79B9_7F4A_7C15L;
        mixed = (mixed ^ (mixed >>> 32)) * 0xD6E8_FEB8_6659_FD93L;
        return (mixed ^ (mixed >>> 32)) + 1;
    }

    /** Returns where its data begin. It must not be a copy. */
    Place start() {
        return Objects.requireNonNull(dataStart);
    }

    Place end() {
        return new Place(start().offset() + size, endCrc);
    }

    Place paddedEnd() {
        return end().after(new byte[(int) (Pax.padded(size) - size)]);
    }

    /** Tells whether its header in the base is this one, in its fields and by the CRC-32 of its records. */
    boolean hasHeader(Header header, byte[] records) {
        return headerStart != null
                && headerHash == hash(header)
                && headerStart.after(records).equals(dataStart);
    }

    static int hash(Header header) {
        return Objects.hash(header.name(), header.mode(), header.owner(), header.modified(), header.size());
    }
}
