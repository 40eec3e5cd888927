package io.refold.container.work;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;

/**
 * An executor that also hears how the work hangs together, so that a benchmark can tell what more cores would give.
 * Each call comes on the thread that it speaks of.
 */
public interface Tracer extends Executor {
    /** The task cannot begin before this point of the current thread's work. */
    void released(Task task);

    /** Nor before these have ended. */
    void follows(Task task, List<Task> prerequisites);

    void began(Task task);

    void ended(Task task);

    /**
     * Answers for {@link Task#isDone}, and may say no for a task that would still be running on a core of its own.
     *
     * @param run runs what is queued until the task is done, and tells whether it is
     */
    boolean isDone(Task task, BooleanSupplier run);

    /** The current thread's work cannot go on before the task has ended. */
    void awaited(Task task);

    /** The current thread has this much job memory from here on, of so much that all jobs may have together. */
    void reserved(long bytes, long shared);
}
