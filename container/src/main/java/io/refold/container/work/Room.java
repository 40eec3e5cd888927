package io.refold.container.work;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * The memory of a {@link Budget}. A quarter is for what streams hold from one call to the next, an eighth lets light
 * streams pass heavy ones, and an eighth is for running jobs. The rest is for the one stream that may overdraw, and for
 * the collector: G1 rounds large arrays up to whole regions and does not move them, so it runs out of room with a third
 * of the heap unused.
 *
 * <p>A stream that would grow past the quarter waits. It gives nothing back meanwhile, and a stream whose caller is
 * elsewhere gives nothing back either, so waiting alone could deadlock. Therefore the first in line goes ahead anyway
 * whenever no other stream is moving. The first is the one that holds most, since its end frees most.
 */
final class Room {
    /** This little is never waited for, or even counted. */
    static final long PETTY = 256 << 10;

    /** A stream is light while this many like it would fit in what is free. So the heavier ones never take the last. */
    private static final int LIGHT_STREAMS = 8;

    /** Stalls and closing are noticed by looking, not by being told. */
    private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private static final long MIN_PATIENCE = TimeUnit.MILLISECONDS.toNanos(200);
    private static final long MAX_PATIENCE = TimeUnit.SECONDS.toNanos(5);

    final LongSupplier clock;
    final Waits waits;
    final Litter litter;
    final long jobRoom;

    /** Not a monitor, which would pin a virtual thread to its carrier before JDK 24. */
    private final ReentrantLock lock = new ReentrantLock();

    private final Condition changed = lock.newCondition();
    private final long streamRoom;
    private final long passingRoom;
    private final Set<Share> holders = new HashSet<>();

    /** In the order of arrival. */
    private final Map<Thread, Share> waiting = new LinkedHashMap<>();

    private long held;
    private long reserved;
    private volatile boolean crowded;

    /** The clock gives nanoseconds, and the collector collects garbage. */
    Room(long memory, LongSupplier clock, Runnable collector) {
        this.clock = clock;
        waits = new Waits(clock);
        litter = new Litter(clock, collector);
        streamRoom = memory / 4;
        passingRoom = memory / 8;
        jobRoom = memory / 8;
    }

    long inUse() {
        lock.lock();
        try {
            return held + reserved;
        } finally {
            lock.unlock();
        }
    }

    /** Tells whether streams should keep no more in flight than they must. */
    boolean isCrowded() {
        return crowded;
    }

    /** Makes a stream's share this large, waiting for its turn if it grows. */
    void resize(Share share, long bytes) {
        boolean overdraws;
        lock.lock();
        try {
            overdraws = bytes > share.held && !isLight(bytes) && awaitTurn(share, bytes);
            if (bytes < share.held) {
                changed.signalAll();
            }
            held += bytes - share.held;
            share.held = bytes;
            if (bytes > 0) {
                holders.add(share);
            } else {
                holders.remove(share);
            }
            crowded = holders.size() > 1 && held > streamRoom / 2;
        } finally {
            lock.unlock();
        }
        if (overdraws) {
            litter.suspect();
        }
    }

    /** Waits until a job may take this much. Jobs always end by themselves, and one may always run. */
    void reserve(Share share, long bytes) {
        lock.lock();
        try {
            BooleanSupplier fits = () -> reserved == 0 || reserved + bytes <= jobRoom || bytes <= PETTY;
            while (!fits.getAsBoolean()) {
                if (reserved == share.reserved) {
                    // Waiting for its own jobs is part of a stream's work, and no sign of load.
                    pause(share, LOOK_NANOS);
                } else {
                    await(share, bytes, () -> fits.getAsBoolean() || reserved == share.reserved);
                }
            }
            reserved += bytes;
            share.reserved += bytes;
        } finally {
            lock.unlock();
        }
    }

    void release(Share share, long bytes) {
        lock.lock();
        try {
            reserved -= bytes;
            share.reserved -= bytes;
            changed.signalAll();
        } finally {
            lock.unlock();
        }
    }

    private boolean isLight(long bytes) {
        return bytes <= (streamRoom + passingRoom - held) / LIGHT_STREAMS;
    }

    /** Returns whether the stream goes ahead although others hold much of the room. */
    private boolean awaitTurn(Share share, long bytes) {
        waiting.put(Thread.currentThread(), share);
        try {
            await(share, bytes, () -> isLight(bytes) || (isFirst(share) && (fits(share, bytes) || !isAnyMoving())));
            return !isLight(bytes) && !fits(share, bytes) && held - share.held > streamRoom / 2;
        } finally {
            waiting.remove(Thread.currentThread());
            if (!waiting.isEmpty()) {
                changed.signalAll();
            }
        }
    }

    /** Newcomers leave room for those under way to grow, or all would be stuck half way. */
    private boolean fits(Share share, long bytes) {
        return (share.held > 0 || held <= streamRoom / 2) && held - share.held + bytes <= streamRoom;
    }

    private boolean isFirst(Share share) {
        Share first = null;
        for (Share other : waiting.values()) {
            first = first == null || other.held > first.held ? other : first;
        }
        return share.equals(first);
    }

    /** The further the room is overdrawn, the longer a slow stream is given to show that it is not stalled. */
    private boolean isAnyMoving() {
        double overdraft = Math.min(Math.max(held - streamRoom, 0) / (double) streamRoom, 1);
        long patience = MIN_PATIENCE + (long) (overdraft * (MAX_PATIENCE - MIN_PATIENCE));
        long since = clock.getAsLong() - patience;
        for (Share holder : holders) {
            if (!waiting.containsKey(holder.caller) && holder.hasMovedSince(since)) {
                return true;
            }
        }
        return false;
    }

    private void await(Share share, long bytes, BooleanSupplier condition) {
        if (!condition.getAsBoolean()) {
            try (Waits.Wait wait = waits.begin("memory", bytes, share.maxWaitNanos)) {
                do {
                    pause(share, Math.min(wait.nanosLeft(), LOOK_NANOS));
                } while (!condition.getAsBoolean());
            }
        }
    }

    @SuppressWarnings("WaitNotInLoop") // Each caller loops on its own condition.
    private void pause(Share share, long nanos) {
        share.cancellation.check();
        try {
            changed.awaitNanos(nanos);
        } catch (InterruptedException e) {
            throw Cancellation.interrupted();
        }
    }
}
