package io.refold.container.work;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the tasks of one pack or restore. A thread that waits for a task works meanwhile, so everything completes
 * even on an executor that is busy, bounded or shut down.
 *
 * <p>Callers and helpers alike need a turn of the budget to run a task. They take it before they take the task, and the
 * parts of a task run on its turn, so no thread that holds a turn ever waits for one.
 */
public final class Workers {
    /** Less queued work than this, in bytes, is done sooner than another thread wakes. */
    private static final long WORTH_A_THREAD = 48 << 10;

    private final Object lock = new Object();
    private final Deque<Task> queue = new ArrayDeque<>();
    private final Budget budget;
    private final Share share;
    private final Cancellation cancellation;
    private final @Nullable Executor executor;
    private final @Nullable Tracer tracer;

    /** How many more threads may work for the stream. All its workers count together. */
    private final AtomicInteger vacancies;

    /** Whether the caller is itself a task of other workers, and so has a turn already. */
    private final boolean nested;

    private long queuedWeight;
    private int running;

    Workers(Crew crew, Share share, @Nullable Workers outer) {
        this.share = share;
        cancellation = share.cancellation;
        budget = crew.budget();
        vacancies = outer == null ? new AtomicInteger(crew.threads() - 1) : outer.vacancies;
        nested = outer != null;
        executor = crew.executor();
        tracer = crew.tracer();
    }

    /** Queues an action that handles about {@code weight} bytes. */
    public Task submit(long weight, Runnable action) {
        return submitAfter(List.of(), weight, action);
    }

    /** Queues an action ahead of all others, because later work waits for it. */
    public Task submitFirst(long weight, Runnable action) {
        return submitFirst(List.of(), weight, action);
    }

    /** The same, once its prerequisites are done. It fails if one of them does. */
    public Task submitFirst(List<Task> prerequisites, long weight, Runnable action) {
        Task task = hold(prerequisites, weight, action);
        release(task, true);
        return task;
    }

    /** Queues an action once its prerequisites are done. It fails if one of them does. */
    public Task submitAfter(List<Task> prerequisites, long weight, Runnable action) {
        Task task = hold(prerequisites, weight, action);
        release(task);
        return task;
    }

    /** Like {@link #submitAfter}, but the action also waits for {@link #release}. */
    public Task hold(List<Task> prerequisites, long weight, Runnable action) {
        Task task = new Task(action, weight, tracer == null ? null : this::poll);
        trace(it -> it.follows(task, prerequisites));
        synchronized (lock) {
            task.blockers = 1;
            for (Task prerequisite : prerequisites) {
                if (!prerequisite.done) {
                    task.blockers++;
                    prerequisite.dependents.add(task);
                } else if (prerequisite.failure != null) {
                    task.failure = prerequisite.failure;
                }
            }
        }
        return task;
    }

    public void release(Task task) {
        release(task, false);
    }

    private void release(Task task, boolean first) {
        trace(it -> it.released(task));
        synchronized (lock) {
            if (--task.blockers == 0) {
                enqueue(task, first);
            }
        }
        launchHelper();
    }

    /** Waits for a task, running it or others meanwhile, and throws what it threw. Not for use inside a task. */
    public void await(Task task) {
        join(task, true, false);
    }

    /** The same, but leaves what the task threw to whoever awaits it next. */
    public void awaitEnd(Task task) {
        workUntilDone(task, true, false);
    }

    /** The same for a task with {@link Worksite#inner workers of its own}, who may have a helper in this thread's place. */
    public void awaitInner(Task task) {
        join(task, true, true);
    }

    /** Runs {@code action(0)} to {@code action(count - 1)} on as many threads as are free. For use inside a task. */
    public void forEach(int count, IntConsumer action) {
        List<Task> parts = new ArrayList<>();
        for (int i = count - 1; i > 0; i--) {
            int index = i;
            parts.add(submitFirst(WORTH_A_THREAD, () -> action.accept(index)));
        }
        if (count > 0) {
            action.accept(0);
        }
        // Taking those nobody has begun first keeps this thread busy for as long as possible.
        for (Task part : parts) {
            run(part);
        }
        for (Task part : parts) {
            join(part, false, false);
        }
    }

    /** Drops queued tasks, and returns when none is running. The work must have been cancelled. */
    void stop() {
        boolean interrupted = false;
        synchronized (lock) {
            queue.clear();
            lock.notifyAll();
            while (running > 0) {
                try {
                    lock.wait();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void join(Task task, boolean outermost, boolean lendsPlace) {
        workUntilDone(task, outermost, lendsPlace);
        if (task.failure instanceof RuntimeException exception) {
            throw exception;
        } else if (task.failure instanceof Error error) {
            throw error;
        }
    }

    private void workUntilDone(Task task, boolean outermost, boolean lendsPlace) {
        while (!task.done) {
            cancellation.check();
            Task next;
            synchronized (lock) {
                next = task.blockers == 0 && task.action != null ? task : outermost ? peek() : null;
                if (next == null && !task.done) {
                    pause(lendsPlace ? 1 : 0);
                }
            }
            if (next != null && outermost && !nested) {
                runInTurn(next);
            } else if (next != null) {
                run(next);
            }
        }
        trace(it -> it.awaited(task));
    }

    @SuppressWarnings("WaitNotInLoop") // Each caller loops on its own condition.
    private void pause(int lent) {
        cancellation.check();
        vacancies.addAndGet(lent);
        try {
            lock.wait();
        } catch (InterruptedException e) {
            throw Cancellation.interrupted();
        } finally {
            vacancies.addAndGet(-lent);
        }
    }

    private void enqueue(Task task, boolean first) {
        if (first) {
            queue.addFirst(task);
        } else {
            queue.addLast(task);
        }
        queuedWeight += task.weight;
        if (queuedWeight >= WORTH_A_THREAD) {
            lock.notifyAll();
        }
    }

    private @Nullable Task peek() {
        dropBegun();
        return queue.peekFirst();
    }

    private void dropBegun() {
        while (!queue.isEmpty() && queue.getFirst().action == null) {
            queue.removeFirst();
        }
    }

    private void runInTurn(Task task) {
        Semaphore turns = task.weight < WORTH_A_THREAD ? budget.shortTurns : budget.longTurns;
        share.beginTask();
        try {
            takeTurn(turns);
            try {
                run(task);
            } finally {
                turns.release();
            }
        } catch (InterruptedException e) {
            throw Cancellation.interrupted();
        } finally {
            share.endTask(0);
        }
    }

    private void takeTurn(Semaphore turns) throws InterruptedException {
        // With a timeout, even of nothing, this keeps to the order of arrival.
        while (!turns.tryAcquire(0, TimeUnit.NANOSECONDS)) {
            try (Waits.Wait wait =
                    budget.waits().begin("a thread", 0, isRunning() ? Long.MAX_VALUE : share.maxWaitNanos)) {
                if (turns.tryAcquire(wait.nanosLeft(), TimeUnit.NANOSECONDS)) {
                    return;
                }
                wait.nanosLeft();
            }
        }
    }

    /** A stream whose helpers are at work is not kept waiting, and will get the turn of one of them. */
    private boolean isRunning() {
        synchronized (lock) {
            return running > 0;
        }
    }

    /** Runs a task unless another thread has begun it. */
    private void run(Task task) {
        Runnable action;
        Throwable failure;
        synchronized (lock) {
            action = task.action;
            if (action == null || cancellation.isCancelled()) {
                return;
            }
            task.action = null;
            failure = task.failure;
            queuedWeight -= task.weight;
            running++;
            dropBegun();
        }
        share.beginTask();
        trace(it -> it.began(task));
        try {
            if (failure == null) {
                action.run();
            }
        } catch (RuntimeException | Error e) {
            failure = e;
        }
        trace(it -> it.ended(task));
        share.endTask(task.weight);
        synchronized (lock) {
            running--;
            task.failure = failure;
            task.done = true;
            for (Task dependent : task.dependents) {
                dependent.failure = failure == null ? dependent.failure : failure;
                if (--dependent.blockers == 0) {
                    enqueue(dependent, true);
                }
            }
            task.dependents.clear();
            lock.notifyAll();
        }
        launchHelper();
    }

    private void launchHelper() {
        synchronized (lock) {
            if (cancellation.isCancelled()
                    || queuedWeight < WORTH_A_THREAD
                    || budget.longTurns.availablePermits() == 0
                    || vacancies.getAndUpdate(count -> count > 0 ? count - 1 : count) <= 0) {
                return;
            }
        }
        AtomicReference<@Nullable Thread> submitter = new AtomicReference<>(Thread.currentThread());
        try {
            // An executor that runs things on the spot offers no help, and would nest unrelated tasks.
            (executor == null ? budget.helpers() : executor).execute(() -> {
                if (Thread.currentThread().equals(submitter.get())) {
                    helperEnded();
                } else {
                    serve();
                }
            });
        } catch (RejectedExecutionException e) {
            helperEnded();
        }
        submitter.set(null);
    }

    private void helperEnded() {
        vacancies.incrementAndGet();
    }

    private boolean poll(Task task) {
        return Objects.requireNonNull(tracer).isDone(task, () -> {
            for (Task next = nextToTrace(task); next != null; next = nextToTrace(task)) {
                run(next);
            }
            return task.done;
        });
    }

    private @Nullable Task nextToTrace(Task wanted) {
        cancellation.check();
        synchronized (lock) {
            return wanted.done ? null : peek();
        }
    }

    private void trace(Consumer<Tracer> event) {
        if (tracer != null) {
            event.accept(tracer);
        }
    }

    /** A helper's loop. It leaves as soon as the queue is empty, a caller is waiting for its turn, or
     * the thread that it stood in for is back. */
    private void serve() {
        if (!budget.longTurns.tryAcquire()) {
            helperEnded();
            return;
        }
        try {
            for (Task next = nextToServe(); next != null; next = nextToServe()) {
                run(next);
            }
        } finally {
            budget.longTurns.release();
        }
    }

    private @Nullable Task nextToServe() {
        synchronized (lock) {
            Task next = budget.longTurns.hasQueuedThreads() || vacancies.get() < 0 ? null : peek();
            if (next == null) {
                helperEnded();
            }
            return next;
        }
    }
}
