package io.refold.container.restore;

import io.refold.container.bytes.Slice;
import io.refold.container.work.Task;
import org.jspecify.annotations.Nullable;

/** The bytes that one step makes, which a task may still be working on. */
final class StepOutput {
    final int length;

    @Nullable
    Task task;

    /** Set before the task is done. */
    Slice bytes = Slice.EMPTY;

    /** Whether it has outlived its block, and keeps no more of it than its own bytes. */
    boolean detached;

    StepOutput(int length) {
        this.length = length;
    }

    static StepOutput of(Slice bytes) {
        StepOutput output = new StepOutput(bytes.length());
        output.bytes = bytes;
        return output;
    }
}
