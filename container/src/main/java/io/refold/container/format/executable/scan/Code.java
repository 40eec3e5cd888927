package io.refold.container.format.executable.scan;

import io.refold.container.format.executable.BranchFilter;
import org.jspecify.annotations.Nullable;

/**
 * Where the code of an executable lies.
 *
 * @param start counted from the file's first byte
 */
record Code(BranchFilter filter, long start, long length, int address) {
    /** Less code has too few calls to pay for a step. */
    private static final int MIN_LENGTH = 4 << 10;

    /** A header that claims more is not believed. */
    private static final long MAX_END = 1L << 31;

    boolean isWorthFiltering() {
        return start >= 0 && start < MAX_END && length >= MIN_LENGTH && length < MAX_END - start;
    }

    /** Returns the larger of two parts, or both if this one follows the other closely. */
    Code with(@Nullable Code earlier) {
        if (earlier == null) {
            return this;
        }
        long distance = start - earlier.start;
        long gap = distance - earlier.length;
        if (gap >= 0 && gap < MIN_LENGTH && address - earlier.address == distance) {
            return new Code(filter, earlier.start, distance + length, earlier.address);
        }
        return length > earlier.length ? this : earlier;
    }
}
