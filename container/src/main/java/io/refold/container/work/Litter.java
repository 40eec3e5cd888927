package io.refold.container.work;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Looks for dropped streams. They keep native memory until they are collected, of which the collector knows nothing. */
final class Litter {
    private static final long MIN_GAP = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long MAX_GAP = TimeUnit.MINUTES.toNanos(10);

    private final LongSupplier clock;
    private final Runnable collector;
    private long collectedAt;
    private long gap = MIN_GAP;

    Litter(LongSupplier clock, Runnable collector) {
        this.clock = clock;
        this.collector = collector;
        collectedAt = clock.getAsLong() - MIN_GAP;
    }

    /** Collects, unless that was done lately. Each collection that finds nothing makes the next one rarer. */
    void suspect() {
        if (isDue()) {
            collector.run();
        }
    }

    /** Notes that a stream was dropped without being closed, so looking for more such is worth while. */
    synchronized void found() {
        gap = MIN_GAP;
    }

    private synchronized boolean isDue() {
        long now = clock.getAsLong();
        boolean due = now - collectedAt >= gap;
        if (due) {
            collectedAt = now;
            gap = Math.min(8 * gap, MAX_GAP);
        }
        return due;
    }
}
