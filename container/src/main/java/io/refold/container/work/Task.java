package io.refold.container.work;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A piece of work that {@link Workers} runs once, on whichever thread gets to it first. */
public final class Task {
    // All but `done` are guarded by the lock of the Workers.
    final long weight;
    final List<Task> dependents = new ArrayList<>(0);

    @Nullable
    Runnable action;

    @Nullable
    Throwable failure;

    int blockers;
    volatile boolean done;

    /** What answers in its place while the work is traced. */
    private final @Nullable Predicate<Task> poll;

    Task(Runnable action, long weight, @Nullable Predicate<Task> poll) {
        this.poll = poll;
        this.action = action;
        this.weight = weight;
    }

    public boolean isDone() {
        return poll == null ? done : poll.test(this);
    }
}
