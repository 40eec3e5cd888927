package io.refold.container.pack;

import java.util.ArrayList;
import java.util.List;

/** Blocks that together restore a whole number of outermost steps, and the original bytes that could replace them. */
final class Span {
    final List<BlockEncoder.Encoded> blocks = new ArrayList<>();
    final Rope original = new Rope();

    /** What its blocks weighed before compression, since it was last found wanting. */
    long weight;

    /** Whether one of its blocks has failed its check, which is our bug. */
    boolean faulty;

    long packedLength() {
        long length = 0;
        for (BlockEncoder.Encoded block : blocks) {
            length += block.framedLength();
        }
        return length;
    }
}
