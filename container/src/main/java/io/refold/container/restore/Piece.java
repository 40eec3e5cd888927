package io.refold.container.restore;

import io.refold.container.bytes.Slice;
import io.refold.container.work.Task;
import org.jspecify.annotations.Nullable;

/** The bytes that one step makes, which a task may still be working on. */
final class Piece {
    final int length;

    @Nullable
    Task task;

    /** Set before the task is done. */
    Slice bytes = Slice.EMPTY;

    /** Whether it has outlived its block, and keeps no more of it than its own bytes. */
    boolean detached;

    Piece(int length) {
        this.length = length;
    }

    static Piece of(Slice bytes) {
        Piece piece = new Piece(bytes.length());
        piece.bytes = bytes;
        return piece;
    }
}
