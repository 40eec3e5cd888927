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
        return plainKind() == Format.FIRST_STEPS || continues();
    }

    /** Tells whether it holds steps that carry on from the previous block's. */
    public boolean continues() {
        return plainKind() == Format.MORE_STEPS;
    }

    public boolean usesBase() {
        return (type & Format.FROM_BASE) != 0;
    }

    public boolean namesBase() {
        return type == Format.BASE || type == Format.EXCERPT;
    }

    public int kind() {
        return type & Format.KIND_MASK;
    }

    private int plainKind() {
        return kind() & ~(Format.FROM_BASE | Format.LOOSE);
    }
}
