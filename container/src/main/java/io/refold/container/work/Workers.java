package io.refold.container.work;

import io.refold.container.bytes.Refusal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the tasks of one pack or restore. A thread that waits for a task works meanwhile, so everything completes
 * even on an executor that is busy, bounded or shut down.
 */
public final class Workers implements AutoCloseable {
    /** Less queued work than this, in bytes, is done sooner than another thread wakes. */
    private static final long WORTH_A_THREAD = 48 << 10;

    private final Object lock = new Object();
    private final Deque<Task> queue = new ArrayDeque<>();
    private final List<Thread> ownThreads = new ArrayList<>();
    private final @Nullable Executor executor;
    private final int helpers;
    private final long memoryLimit;
    private long queuedWeight;
    private long reserved;
    private int launched;
    private int running;
    private volatile boolean closed;

    /** The caller counts as one of the threads. Without an executor the others are made when first needed. */
    public Workers(int threads, @Nullable Executor executor, long memoryLimit) {
        this.helpers = threads - 1;
        this.executor = executor;
        this.memoryLimit = memoryLimit;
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
            return action.get();
        } finally {
            synchronized (lock) {
                reserved -= bytes;
                lock.notifyAll();
            }
        }
    }

    /** Drops queued tasks, and returns when no task is running and every thread made here has ended. */
    @Override
    public void close() {
        boolean interrupted = false;
        synchronized (lock) {
            closed = true;
            queue.clear();
            lock.notifyAll();
        }
        while (true) {
            try {
                synchronized (lock) {
                    while (running > 0) {
                        lock.wait();
                    }
                }
                for (Thread thread : ownThreads) {
                    thread.join();
                }
                break;
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void join(Task task, boolean helpOthers) {
        while (!task.done) {
            checkCancelled();
            Task next;
            synchronized (lock) {
                next = task.blockers == 0 && task.action != null ? task : helpOthers ? poll() : null;
                if (next == null && !task.done) {
                    pause();
                }
            }
            if (next != null) {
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

    private @Nullable Task poll() {
        dropBegun();
        return queue.pollFirst();
    }

    private void dropBegun() {
        while (!queue.isEmpty() && queue.getFirst().action == null) {
            queue.removeFirst();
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
        try {
            if (failure == null) {
                action.run();
            }
        } catch (RuntimeException | Error e) {
            failure = e;
        }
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
            if (closed || launched >= helpers || queuedWeight < WORTH_A_THREAD) {
                return;
            }
            launched++;
            if (executor == null) {
                Thread thread = new Thread(this::serve, "refold-worker-" + launched);
                thread.setDaemon(true);
                thread.start();
                ownThreads.add(thread);
                return;
            }
        }
        AtomicReference<@Nullable Thread> submitter = new AtomicReference<>(Thread.currentThread());
        try {
            // An executor that runs things on the spot offers no help, and would nest unrelated tasks.
            executor.execute(() -> {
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

    /** A helper's loop. A borrowed thread goes back to its executor as soon as the queue is empty. */
    private void serve() {
        while (true) {
            Task next;
            synchronized (lock) {
                next = poll();
                if (next == null && (executor != null || closed)) {
                    launched--;
                    return;
                } else if (next == null) {
                    try {
                        lock.wait();
                    } catch (InterruptedException e) {
                        return;
                    }
                }
            }
            if (next != null) {
                run(next);
            }
        }
    }
}
