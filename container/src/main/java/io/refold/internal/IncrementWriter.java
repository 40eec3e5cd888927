package io.refold.internal;

import io.refold.RefoldOutputStream;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.CrcShift;
import java.io.IOException;
import java.util.zip.CRC32;

/** Writes a file against an {@link IncrementBase}, in time and memory that do not depend on the base's size. */
public interface IncrementWriter {
    /** An offset in the base's original, and the CRC-32 of all before it. With a wrong one, the file never restores. */
    record Place(long offset, int crc) {
        /** Returns where these bytes would lead. */
        public Place after(byte[] bytes) {
            int shifted = CrcShift.after(crc, bytes.length, CrcShift.IEEE);
            return new Place(offset + bytes.length, shifted ^ Slice.of(bytes).sum(new CRC32()));
        }
    }

    /** Returns where to write what the base lacks, and how to finish or abort. */
    RefoldOutputStream stream();

    /** Adds what lies between two places, without reading it. Places should move forward. */
    void copy(Place start, Place end) throws IOException;

    /** Adds a few bytes among copies. */
    void spell(byte[] bytes) throws IOException;

    /** Announces ranges of the base's original, in order and either equal or apart, for {@link #resemble}. */
    void expect(long[] starts, long[] ends);

    /**
     * Has what the stream gets next, about this many bytes, packed against the range with this number.
     *
     * @return whether all of that range fits in memory at once
     */
    boolean resemble(int number, long length) throws IOException;

    /** Has what the stream gets next packed against nothing, as it is at first. */
    void resembleNothing() throws IOException;
}
