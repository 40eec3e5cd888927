package io.refold.bench.cores;

import io.refold.container.work.Task;
import io.refold.container.work.Tracer;
import java.lang.management.ManagementFactory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.LongSupplier;

/**
 * Records the CPU time of each task and what it waited for. It lends no thread, so one thread does all the work, and runs
 * a task only when the engine can go no further without it. Those are the waits that any number of cores would have.
 */
final class Trace implements Tracer {
    /** In the order of their ends, so each comes after all that it waits for. */
    private final List<Stretch> stretches = new ArrayList<>();

    /** What all jobs may reserve together. */
    private long jobMemory = Long.MAX_VALUE;

    private final LongSupplier clock;
    private final Map<Task, Stretch> firsts = new HashMap<>();
    private final Map<Task, Stretch> lasts = new HashMap<>();
    private final Map<Task, List<Task>> prerequisites = new HashMap<>();
    private final Deque<Stretch> interrupted = new ArrayDeque<>();
    private Stretch current = new Stretch();
    private long since;

    Trace() {
        this(ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime);
    }

    Trace(LongSupplier clock) {
        this.clock = clock;
        since = clock.getAsLong();
    }

    /** Ends the trace. */
    Schedule schedule() {
        cut();
        return new Schedule(stretches, jobMemory);
    }

    @Override
    public void execute(Runnable helper) {
        throw new RejectedExecutionException();
    }

    @Override
    public void released(Task task) {
        firsts.computeIfAbsent(task, unused -> new Stretch()).before.add(cut());
    }

    @Override
    public void follows(Task task, List<Task> earlier) {
        prerequisites.put(task, List.copyOf(earlier));
    }

    @Override
    public void began(Task task) {
        cut();
        interrupted.push(current);
        current = Objects.requireNonNull(firsts.remove(task));
        Objects.requireNonNullElse(prerequisites.remove(task), List.<Task>of()).forEach(this::dependOn);
    }

    @Override
    public void ended(Task task) {
        lasts.put(task, cut());
        current = interrupted.pop();
    }

    @Override
    public void awaited(Task task) {
        cut();
        dependOn(task);
    }

    @Override
    public void reserved(long bytes, long shared) {
        cut();
        current.memory = bytes;
        jobMemory = Math.min(jobMemory, shared);
    }

    private void dependOn(Task task) {
        current.before.add(Objects.requireNonNull(lasts.get(task)));
    }

    /** Ends the current stretch and returns it. The next one follows it. */
    private Stretch cut() {
        Stretch ended = current;
        long now = clock.getAsLong();
        ended.nanos = now - since;
        since = now;
        stretches.add(ended);
        current = new Stretch();
        current.before.add(ended);
        current.memory = ended.memory;
        return ended;
    }
}
