package io.refold.container.work;

import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The memory and the threads that many packs and restores share. It needs no closing: idle threads end. */
public final class Budget {
    public static final long MIN_MEMORY = 32 << 20;

    /** The tables and buffers that one thread may be working on. */
    private static final long MEMORY_PER_THREAD = 64 << 20;

    private static final long IDLE_MILLIS = 500;

    public static final Budget SHARED = new Budget(Math.max(Runtime.getRuntime().maxMemory(), MIN_MEMORY), 0);

    final Room room;

    /** Every running task holds a turn. Short tasks have turns of their own, so they never wait behind long ones. */
    final Semaphore longTurns;

    final Semaphore shortTurns;

    private final long memory;
    private final int threads;
    private @Nullable Executor helpers;

    /** Zero threads means one for each core. */
    public Budget(long memory, int threads) {
        this.memory = memory;
        this.threads = affordable(threads > 0 ? threads : Runtime.getRuntime().availableProcessors(), memory);
        room = new Room(memory, System::nanoTime, System::gc);
        longTurns = new Semaphore(this.threads, true);
        shortTurns = new Semaphore(this.threads);
    }

    /** Returns as many of the wanted threads as this much memory can keep at work. */
    public static int affordable(int threads, long memory) {
        return (int) Math.max(1, Math.min(threads, memory / MEMORY_PER_THREAD));
    }

    public long memory() {
        return memory;
    }

    public int threads() {
        return threads;
    }

    public long memoryInUse() {
        return room.inUse();
    }

    public Waits waits() {
        return room.waits;
    }

    synchronized Executor helpers() {
        if (helpers == null) {
            ThreadPoolExecutor pool = new ThreadPoolExecutor(
                    threads, threads, IDLE_MILLIS, TimeUnit.MILLISECONDS, new LinkedBlockingQueue<>(), Budget::helper);
            pool.allowCoreThreadTimeOut(true);
            helpers = pool;
        }
        return helpers;
    }

    /** The thread serves every caller, so it inherits nothing from the one that happens to start it. */
    private static Thread helper(Runnable work) {
        Thread thread = new Thread(null, work, "refold-worker", 0, false);
        thread.setDaemon(true);
        thread.setContextClassLoader(Budget.class.getClassLoader());
        return thread;
    }
}
