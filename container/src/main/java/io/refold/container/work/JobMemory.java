package io.refold.container.work;

import io.refold.container.bytes.Refusal;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The working memory of one stream's running jobs, which is their share of its {@link Plan}. */
public final class JobMemory {
    private static final long LOOK_MILLIS = 20;

    private final Room room;
    private final Share share;
    private final @Nullable Tracer tracer;
    private volatile long limit;
    private long reserved;

    JobMemory(Room room, Share share, long limit, @Nullable Tracer tracer) {
        this.tracer = tracer;
        this.room = room;
        this.limit = limit;
        this.share = share;
    }

    /** For restoring, where the jobs get what the file's other needs leave. */
    public void setLimit(long bytes) {
        limit = bytes;
    }

    /** Returns how much the jobs that run side by side may take. One job alone may take twice as much. */
    public long shared() {
        return limit / 2;
    }

    /**
     * Runs an action that needs much memory, once other such actions leave room. The amount covers any tasks it
     * forks, which must not reserve again.
     *
     * @throws Refusal if the amount alone is over the limit
     */
    public <T> T with(long bytes, Supplier<T> action) {
        if (bytes > limit) {
            throw Refusal.needsMemory(bytes, limit);
        }
        take(bytes);
        try {
            room.reserve(share, bytes);
            try {
                trace(bytes);
                return action.get();
            } finally {
                trace(0);
                room.release(share, bytes);
            }
        } finally {
            give(bytes);
        }
    }

    private void trace(long bytes) {
        if (tracer != null) {
            tracer.reserved(bytes, Math.min(shared(), room.jobRoom));
        }
    }

    private synchronized void take(long bytes) {
        while (reserved > 0 && reserved + bytes > shared()) {
            share.cancellation.check();
            try {
                wait(LOOK_MILLIS);
            } catch (InterruptedException e) {
                throw Cancellation.interrupted();
            }
        }
        reserved += bytes;
    }

    private synchronized void give(long bytes) {
        reserved -= bytes;
        notifyAll();
    }
}
