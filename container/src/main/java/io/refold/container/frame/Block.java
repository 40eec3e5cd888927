package io.refold.container.frame;

import io.refold.container.bytes.Slice;

/**
 * A block whose checksum is right, or a trailer.
 *
 * @param offset where it begins in the packed input
 */
public record Block(long offset, int type, Slice content) {
    public int compression() {
        return type >> Format.COMPRESSION_SHIFT;
    }

    public boolean holdsSteps() {
        return kind() == Format.FIRST_STEPS || kind() == Format.MORE_STEPS;
    }

    public int kind() {
        return type & Format.KIND_MASK;
    }
}
