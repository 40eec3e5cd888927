package io.refold.container.work;

import java.util.function.LongSupplier;

/** Times the waits of streams for what other streams have of a {@link Budget}. */
public final class Waits {
    private final LongSupplier clock;

    private int waiters;
    private long waitedNanos;
    private long countedAt;

    /** One thread's wait. */
    final class Wait implements AutoCloseable {
        private final String wanted;
        private final long maxNanos;
        private final long start;
        private final Runnable record;

        private Wait(String wanted, long bytes, long maxNanos) {
            this.wanted = wanted;
            this.maxNanos = maxNanos;
            record = Recorder.PRESENT ? WaitEvent.start(wanted, bytes) : () -> {};
            start = count(1);
        }

        /** Returns how much longer it may last, or throws an {@link Overdue}. */
        long nanosLeft() {
            long waited = clock.getAsLong() - start;
            if (waited >= maxNanos) {
                throw new Overdue(wanted, waited);
            }
            return maxNanos - waited;
        }

        @Override
        public void close() {
            count(-1);
            record.run();
        }
    }

    /** A runtime need not have the flight recorder. That is found out at the first wait. */
    private static final class Recorder {
        static final boolean PRESENT = ModuleLayer.boot()
                .findModule("jdk.jfr")
                .filter(Waits.class.getModule()::canRead)
                .isPresent();
    }

    Waits(LongSupplier clock) {
        this.clock = clock;
    }

    public synchronized int waiters() {
        return waiters;
    }

    /** Returns the sum of all waits, those that still last included. */
    public synchronized long waitedNanos() {
        count(0);
        return waitedNanos;
    }

    Wait begin(String wanted, long bytes, long maxNanos) {
        return new Wait(wanted, bytes, maxNanos);
    }

    /** Returns the time. */
    private synchronized long count(int change) {
        long now = clock.getAsLong();
        waitedNanos += waiters * (now - countedAt);
        countedAt = now;
        waiters += change;
        return now;
    }
}
