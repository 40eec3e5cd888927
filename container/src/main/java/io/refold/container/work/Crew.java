package io.refold.container.work;

import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Who works on one pack or restore. None of it may decide the packed bytes.
 *
 * @param threads how many at most, the caller's included
 * @param executor where the others come from, if not from the budget
 */
public record Crew(Budget budget, int threads, @Nullable Executor executor) {
    public static final Crew ALONE = new Crew(Budget.SHARED, 1, null);
}
