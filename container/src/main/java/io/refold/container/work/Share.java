package io.refold.container.work;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What one pack or restore has of a {@link Budget}, and the native objects that it owns. It refers to nothing else of
 * the stream, so that a stream that is dropped can be collected, and this given back.
 */
public final class Share {
    /** Its thread is started only when a stream is first watched. */
    private static final class Watch {
        static final Cleaner CLEANER = Cleaner.create();
    }

    /** A stream that takes its time over less than this is stalled, however often it is called. */
    private static final int MOVE = 256 << 10;

    /** Guarded by the room, and changed only by the stream's caller. */
    long held;

    /** What its running jobs have. Guarded by the room. */
    long reserved;

    final Cancellation cancellation;
    final long maxWaitNanos;

    volatile Thread caller = Thread.currentThread();

    private final Room room;
    private final @Nullable LongConsumer lender;
    private final List<Closeable> natives = new ArrayList<>(2);
    private final AtomicInteger running = new AtomicInteger();
    private final AtomicLong progress = new AtomicLong();
    private volatile long movedAt;
    private volatile boolean closed;
    private long claimed;
    private Cleaner.@Nullable Cleanable cleanable;

    Share(Room room, Cancellation cancellation, long maxWaitNanos) {
        this(room, cancellation, maxWaitNanos, null);
    }

    /** A lender is told of the claims in place of the room. */
    Share(Room room, Cancellation cancellation, long maxWaitNanos, @Nullable LongConsumer lender) {
        this.lender = lender;
        this.room = room;
        this.cancellation = cancellation;
        this.maxWaitNanos = maxWaitNanos;
    }

    /** Returns what all the stream's claims come to. Only its caller may ask. */
    public long claimed() {
        return claimed;
    }

    /** Takes on a native object, which must not refer to the stream, and returns the means to free it sooner. */
    public Runnable own(Closeable object) {
        synchronized (natives) {
            natives.add(object);
        }
        return () -> free(object);
    }

    /** Gives everything back once {@code owner} has been collected, unless that has been done before. */
    void closeAfter(Object owner) {
        cleanable = Watch.CLEANER.register(owner, () -> {
            if (!closed) {
                room.litter.found();
                close();
            }
        });
    }

    /** Changes what the stream claims. The room hears only of large changes, so this is cheap to call for each step. */
    void change(long difference) {
        claimed += difference;
        caller = Thread.currentThread();
        if (lender != null) {
            lender.accept(claimed);
        } else if (!closed && (claimed > Math.max(held, Room.PETTY) || claimed < held - (held / 4))) {
            room.resize(this, claimed > Room.PETTY ? claimed + (claimed / 8) : 0);
            movedAt = room.clock.getAsLong();
        }
    }

    boolean isCrowded() {
        return held > 0 && room.isCrowded();
    }

    void beginTask() {
        running.incrementAndGet();
    }

    void endTask(long weight) {
        advance(weight);
        running.decrementAndGet();
    }

    void advance(long bytes) {
        if (progress.addAndGet(bytes) >= MOVE) {
            progress.set(0);
            movedAt = room.clock.getAsLong();
        }
    }

    boolean hasMovedSince(long time) {
        return running.get() > 0 || movedAt - time > 0;
    }

    void close() {
        closed = true;
        if (cleanable != null) {
            cleanable.clean();
        }
        room.resize(this, 0);
        synchronized (natives) {
            List.copyOf(natives).forEach(this::free);
        }
    }

    private void free(Closeable object) {
        synchronized (natives) {
            try {
                if (natives.remove(object)) {
                    object.close();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
