package io.refold.container.work;

import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Who works on one pack or restore. None of it may decide the packed bytes.
 *
 * @param threads how many at most, the caller's included
 * @param executor where the others come from, if not from the budget
 * @param maxWaitNanos how long one wait for the budget may last
 */
public record Crew(Budget budget, int threads, @Nullable Executor executor, long maxWaitNanos) {
    public static final Crew ALONE = of(1);

    /** Returns a crew on the shared budget that waits as long as it takes. */
    public static Crew of(int threads) {
        return new Crew(Budget.SHARED, threads, null, Long.MAX_VALUE);
    }

    @Nullable
    Tracer tracer() {
        return executor instanceof Tracer tracer ? tracer : null;
    }
}
