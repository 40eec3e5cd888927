package io.refold.container.work;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;

/**
 * The memory of a {@link Budget}. A quarter is for what streams hold from one call to the next, and an eighth for running
 * jobs. The rest is for the one stream that may overdraw, and for the collector: G1 rounds large arrays up to whole
 * regions and does not move them, so it runs out of room with a third of the heap unused.
 *
 * <p>A stream that would grow past the quarter waits. It gives nothing back meanwhile, and a stream whose caller is
 * elsewhere gives nothing back either, so waiting alone could deadlock. Therefore the first in line goes ahead anyway
 * whenever no other stream is moving. The first is the one that holds most, since its end frees most.
 */
final class Room {
    /** This little is never waited for, so small objects pass large ones. */
    static final long PETTY = 256 << 10;

    /** Stalls and closing are noticed by looking, not by being told. */
    private static final long LOOK_MILLIS = 20;

    private static final long MIN_PATIENCE = TimeUnit.MILLISECONDS.toNanos(200);
    private static final long MAX_PATIENCE = TimeUnit.SECONDS.toNanos(5);
    private static final long MIN_COLLECTION_GAP = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long MAX_COLLECTION_GAP = TimeUnit.MINUTES.toNanos(10);

    private final long streamRoom;
    private final long jobRoom;
    private final Set<Share> holders = new HashSet<>();

    /** In the order of arrival. */
    private final Map<Thread, Share> waiting = new LinkedHashMap<>();

    private long held;
    private long reserved;
    private volatile boolean crowded;
    private long collectedAt = System.nanoTime() - MIN_COLLECTION_GAP;
    private long collectionGap = MIN_COLLECTION_GAP;

    Room(long memory) {
        streamRoom = memory / 4;
        jobRoom = memory / 8;
    }

    synchronized long inUse() {
        return held + reserved;
    }

    /** Tells whether streams should keep no more in flight than they must. */
    boolean isCrowded() {
        return crowded;
    }

    /** Makes a stream's share this large, waiting for its turn if it grows. */
    void resize(Share share, long bytes, Runnable checkCancelled) {
        boolean suspectsLitter;
        synchronized (this) {
            suspectsLitter = bytes > share.held && awaitTurn(share, bytes, checkCancelled);
            if (bytes < share.held) {
                notifyAll();
            }
            held += bytes - share.held;
            share.held = bytes;
            if (bytes > 0) {
                holders.add(share);
            } else {
                holders.remove(share);
            }
            crowded = holders.size() > 1 && held > streamRoom / 2;
        }
        if (suspectsLitter) {
            // Dropped streams keep native memory until they are collected, of which the collector knows nothing.
            System.gc();
        }
    }

    /** Notes that a stream was dropped without being closed, so looking for more such is worth while. */
    synchronized void foundLitter() {
        collectionGap = MIN_COLLECTION_GAP;
    }

    /** Waits until a job may take this much. Jobs always end by themselves, and one may always run. */
    synchronized void reserve(long bytes, Runnable checkCancelled) {
        while (reserved > 0 && reserved + bytes > jobRoom && bytes > PETTY) {
            pause(checkCancelled);
        }
        reserved += bytes;
    }

    synchronized void release(long bytes) {
        reserved -= bytes;
        notifyAll();
    }

    /** Returns whether it is time to look for dropped streams. */
    private boolean awaitTurn(Share share, long bytes, Runnable checkCancelled) {
        waiting.put(Thread.currentThread(), share);
        try {
            while (true) {
                // Newcomers leave room for those under way to grow, or all would be stuck half way.
                long room = share.held == 0 && held > streamRoom / 2 ? 0 : streamRoom;
                if (isFirst(share) && held - share.held + bytes <= room) {
                    return false;
                } else if (isFirst(share) && !isAnyMoving()) {
                    return held - share.held > streamRoom / 2 && isCollectionDue();
                }
                pause(checkCancelled);
            }
        } finally {
            waiting.remove(Thread.currentThread());
            if (!waiting.isEmpty()) {
                notifyAll();
            }
        }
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
        double overdraft = Math.max(held - streamRoom, 0) / (double) streamRoom;
        long patience = Math.min((long) (MIN_PATIENCE * (1 + 24 * overdraft)), MAX_PATIENCE);
        long since = System.nanoTime() - patience;
        for (Share holder : holders) {
            if (!waiting.containsKey(holder.caller) && holder.hasMovedSince(since)) {
                return true;
            }
        }
        return false;
    }

    /** Each collection that finds nothing makes the next one rarer. */
    private boolean isCollectionDue() {
        boolean due = System.nanoTime() - collectedAt > collectionGap;
        if (due) {
            collectedAt = System.nanoTime();
            collectionGap = Math.min(8 * collectionGap, MAX_COLLECTION_GAP);
        }
        return due;
    }

    @SuppressWarnings("WaitNotInLoop") // Each caller loops on its own condition.
    private void pause(Runnable checkCancelled) {
        checkCancelled.run();
        try {
            wait(LOOK_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
