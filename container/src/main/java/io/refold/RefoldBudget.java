package io.refold;

import io.refold.container.work.Budget;
import java.time.Duration;

/**
 * The memory and the threads that packs and restores share. Under load their work waits its turn or uses fewer
 * threads; it does not fail unless {@link RefoldOptions#withMaxWait} asks for that, and the packed bytes stay the
 * same. Thread-safe. It needs no closing: idle threads end.
 *
 * @see RefoldOptions#withBudget
 */
public final class RefoldBudget {
    private static final RefoldBudget SHARED = new RefoldBudget(Budget.SHARED);

    final Budget budget;

    private RefoldBudget(Budget budget) {
        this.budget = budget;
    }

    /** {@return the default, which has as much memory as the JVM's largest heap, and a thread for each core} */
    public static RefoldBudget shared() {
        return SHARED;
    }

    /**
     * Makes a budget that is independent of all others.
     *
     * @param memory in bytes, native memory included; at least 32 MiB
     * @param threads how many may do heavy work at once, callers included: at most 4096, or 0 for one on each core.
     *     There are never more than one for each 64 MiB
     * @return the budget
     */
    public static RefoldBudget of(long memory, int threads) {
        RefoldOptions.require(memory, Budget.MIN_MEMORY, Long.MAX_VALUE, "the memory");
        RefoldOptions.require(threads, 0, RefoldOptions.MAX_THREADS, "the thread count");
        return new RefoldBudget(new Budget(memory, threads));
    }

    /** {@return about how many bytes the open streams hold now, not counting those under 256 KiB} */
    public long memoryInUse() {
        return budget.memoryInUse();
    }

    /** {@return how many threads are waiting now for memory, or for their turn to work, that other streams have} */
    public int waiters() {
        return budget.waits().waiters();
    }

    /** {@return the sum of all such waits so far, those that still last included} */
    public Duration timeWaited() {
        return Duration.ofNanos(budget.waits().waitedNanos());
    }
}
