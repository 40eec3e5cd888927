package io.refold;

import io.refold.container.work.Task;
import io.refold.container.work.Tracer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.BooleanSupplier;

/** Lends no thread, and counts the tasks that more threads could have been working on. */
public class Idle implements Tracer {
    public int mostWaiting;
    public int followers;
    public int mostWaitingAroundInnerTasks;

    private final Set<Task> waiting = new HashSet<>();
    private final Set<Task> ended = new HashSet<>();
    private int depth;

    @Override
    public void execute(Runnable helper) {
        throw new RejectedExecutionException();
    }

    @Override
    public void released(Task task) {
        if (depth == 0) {
            waiting.add(task);
            mostWaiting = Math.max(mostWaiting, waiting.size());
        } else {
            mostWaitingAroundInnerTasks = Math.max(mostWaitingAroundInnerTasks, waiting.size());
        }
    }

    @Override
    public void began(Task task) {
        depth++;
    }

    @Override
    public void ended(Task task) {
        depth--;
        waiting.remove(task);
        ended.add(task);
    }

    @Override
    public void follows(Task task, List<Task> prerequisites) {
        followers += prerequisites.size();
    }

    @Override
    public boolean isDone(Task task, BooleanSupplier run) {
        return ended.contains(task);
    }

    @Override
    public void awaited(Task task) {}

    @Override
    public void reserved(long bytes, long shared) {}
}
