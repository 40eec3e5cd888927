package io.refold.container.pack;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Copies;

/** Writes the list that {@link Copies} reads. */
final class CopyList {
    private final ByteSink list = new ByteSink();
    private int gap;
    private long sourceEnd;

    /** Notes bytes that are stored. */
    void keep(int length) {
        gap += length;
    }

    void copy(long source, int length) {
        list.putVarint(gap).putVarint(length).putSigned(source - inStep());
        sourceEnd = source + length;
        gap = 0;
    }

    /** Returns where the next byte lies in the source, if the bytes since the last copy were changed in place. */
    long inStep() {
        return sourceEnd + gap;
    }

    Slice slice() {
        return list.slice();
    }
}
