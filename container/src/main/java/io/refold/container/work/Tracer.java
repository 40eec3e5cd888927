package io.refold.container.work;

import java.util.List;
import java.util.concurrent.Executor;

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

    /** Tells whether a task that has run would have ended by now, had it had a core of its own. */
    boolean isPast(Task task);

    /** The current thread's work cannot go on before the task has ended. */
    void awaited(Task task);

    /** The current thread has this much job memory from here on, of so much that all jobs may have together. */
    void reserved(long bytes, long shared);
}
