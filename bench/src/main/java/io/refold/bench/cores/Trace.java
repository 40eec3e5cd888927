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
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;

/**
 * Records the CPU time of each task and what it waited for. It lends no thread, so one thread does all the work. The
 * engine sees a task as done from the moment at which it would have ended on a core of its own, so it waits only where it
 * would with any number of cores.
 */
final class Trace implements Tracer {
    /** In the order of their ends, so each comes after all that it waits for. */
    private final List<Leg> legs = new ArrayList<>();

    /** What all jobs may reserve together. */
    private long jobMemory = Long.MAX_VALUE;

    private final LongSupplier clock;

    /** The least that a look at the clock takes, which is a system call and no part of the work. */
    private final long reading;

    /** A new one would record a stack trace for each task. */
    private final RejectedExecutionException refusal = new RejectedExecutionException();

    private final Map<Task, Leg> firsts = new HashMap<>();
    private final Map<Task, Leg> lasts = new HashMap<>();
    private final Map<Task, List<Task>> prerequisites = new HashMap<>();
    private final Deque<Leg> interrupted = new ArrayDeque<>();
    private Leg current = new Leg();
    private long since;

    Trace() {
        this(ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime);
    }

    Trace(LongSupplier clock) {
        this.clock = clock;
        reading = LongStream.generate(() -> -clock.getAsLong() + clock.getAsLong())
                .limit(1000)
                .min()
                .orElseThrow();
        since = clock.getAsLong();
    }

    /** Ends the trace. */
    Schedule schedule() {
        cut();
        return new Schedule(legs, jobMemory);
    }

    @Override
    public void execute(Runnable helper) {
        throw refusal;
    }

    @Override
    public void released(Task task) {
        firsts.computeIfAbsent(task, unused -> new Leg()).before.add(cut());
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
    public boolean isDone(Task task, BooleanSupplier run) {
        return run.getAsBoolean() && Objects.requireNonNull(lasts.get(task)).end <= current.start() + elapsed();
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

    /** Returns the work of the current leg so far. */
    private long elapsed() {
        since += reading;
        return Math.max(clock.getAsLong() - since, 0);
    }

    /** Ends the current leg and returns it. The next one follows it. */
    private Leg cut() {
        Leg ended = current;
        ended.nanos = elapsed();
        ended.end = ended.start() + ended.nanos;
        since += ended.nanos;
        legs.add(ended);
        current = new Leg();
        current.before.add(ended);
        current.memory = ended.memory;
        return ended;
    }
}
