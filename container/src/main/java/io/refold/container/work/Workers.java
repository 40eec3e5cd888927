package io.refold.container.work;

import io.refold.container.bytes.Refusal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the tasks of one pack or restore. A thread that waits for a task works meanwhile, so everything completes
 * even on an executor that is busy, bounded or shut down.
 *
 * <p>Callers and helpers alike need a turn of the budget to run a task. They take it before they take the task, and the
 * parts of a task run on its turn, so no thread that holds a turn ever waits for one.
 */
public final class Workers implements AutoCloseable {
    /** Less queued work than this, in bytes, is done sooner than another thread wakes. */
    private static final long WORTH_A_THREAD = 48 << 10;

    private final Object lock = new Object();
    private final Deque<Task> queue = new ArrayDeque<>();
    private final Twins twins = new Twins();
    private final Budget budget;
    private final Share share;
    private final @Nullable Executor executor;
    private final int helpers;
    private final long memoryLimit;
    private long queuedWeight;
    private long reserved;
    private int launched;
    private int running;
    private volatile boolean closed;

    public Workers(Crew crew, long memoryLimit) {
        budget = crew.budget();
        share = new Share(budget.room);
        helpers = crew.threads() - 1;
        executor = crew.executor();
        this.memoryLimit = memoryLimit;
    }

    /** Works on the shared budget. */
    public Workers(int threads, @Nullable Executor executor, long memoryLimit) {
        this(new Crew(Budget.SHARED, threads, executor), memoryLimit);
    }

    public Share share() {
        return share;
    }

    public Twins twins() {
        return twins;
    }

    public Claim newClaim() {
        return new Claim(share, this::checkCancelled);
    }

    /** Makes up for a caller that never closes this. A running task refers to it, so none outlives what it uses. */
    public void closeWhenCollected() {
        share.closeAfter(this);
    }

    /** Queues an action that handles about {@code weight} bytes. */
    public Task submit(long weight, Runnable action) {
        return submitAfter(List.of(), weight, action);
    }

    /** Queues an action ahead of all others, because later work waits for it. */
    public Task submitFirst(long weight, Runnable action) {
        Task task = new Task(action, weight);
        synchronized (lock) {
            enqueue(task, true);
        }
        launchHelper();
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
        Task task = new Task(action, weight);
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
        synchronized (lock) {
            if (--task.blockers == 0) {
                enqueue(task, false);
            }
        }
        launchHelper();
    }

    /** Waits for a task, running it or others meanwhile, and throws what it threw. Not for use inside a task. */
    public void await(Task task) {
        join(task, true);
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
            join(part, false);
        }
    }

    /** Throws if the work has been closed or this thread interrupted. Long loops call it now and then. */
    public void checkCancelled() {
        if (closed || Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
    }

    /** Returns the most that one task may {@link #withMemory reserve}. */
    public long memoryLimit() {
        return memoryLimit;
    }

    /**
     * Runs an action that needs much memory, once other such actions leave room. The amount covers any tasks it
     * forks, which must not reserve again.
     *
     * @throws Refusal if the amount alone is over the limit
     */
    public <T> T withMemory(long bytes, Supplier<T> action) {
        if (bytes > memoryLimit) {
            throw Refusal.needsMemory(bytes, memoryLimit);
        }
        synchronized (lock) {
            while (reserved > 0 && reserved + bytes > memoryLimit / 2) {
                pause();
            }
            reserved += bytes;
        }
        try {
            budget.room.reserve(bytes, this::checkCancelled);
            try {
                return action.get();
            } finally {
                budget.room.release(bytes);
            }
        } finally {
            synchronized (lock) {
                reserved -= bytes;
                lock.notifyAll();
            }
        }
    }

    /** Drops queued tasks, and returns when no task is running and all is given back to the budget. */
    @Override
    public void close() {
        boolean interrupted = false;
        synchronized (lock) {
            closed = true;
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
        share.close();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void join(Task task, boolean outermost) {
        while (!task.done) {
            checkCancelled();
            Task next;
            synchronized (lock) {
                next = task.blockers == 0 && task.action != null ? task : outermost ? peek() : null;
                if (next == null && !task.done) {
                    pause();
                }
            }
            if (next != null && outermost) {
                runInTurn(next);
            } else if (next != null) {
                run(next);
            }
        }
        if (task.failure instanceof RuntimeException exception) {
            throw exception;
        } else if (task.failure instanceof Error error) {
            throw error;
        }
    }

    @SuppressWarnings("WaitNotInLoop") // Each caller loops on its own condition.
    private void pause() {
        checkCancelled();
        try {
            lock.wait();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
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
            turns.acquire();
            try {
                run(task);
            } finally {
                turns.release();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            share.endTask(0);
        }
    }

    /** Runs a task unless another thread has begun it. */
    private void run(Task task) {
        Runnable action;
        Throwable failure;
        synchronized (lock) {
            action = task.action;
            if (action == null || closed) {
                return;
            }
            task.action = null;
            failure = task.failure;
            queuedWeight -= task.weight;
            running++;
            dropBegun();
        }
        share.beginTask();
        try {
            if (failure == null) {
                action.run();
            }
        } catch (RuntimeException | Error e) {
            failure = e;
        }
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
            if (closed
                    || launched >= helpers
                    || queuedWeight < WORTH_A_THREAD
                    || budget.longTurns.availablePermits() == 0) {
                return;
            }
            launched++;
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
        synchronized (lock) {
            launched--;
        }
    }

    /** A helper's loop. It leaves as soon as the queue is empty, or a caller is waiting for its turn. */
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
            Task next = budget.longTurns.hasQueuedThreads() ? null : peek();
            if (next == null) {
                launched--;
            }
            return next;
        }
    }
}
