package io.refold.container.work;

import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Tells long loops when to stop: once their pack or restore is closed, or their thread interrupted. */
public final class Cancellation {
    private final @Nullable Cancellation outer;
    private volatile boolean cancelled;

    /** Makes one that only an interrupt triggers, unless it is a worksite's. */
    public Cancellation() {
        this(null);
    }

    Cancellation(@Nullable Cancellation outer) {
        this.outer = outer;
    }

    /** Throws a {@link CancellationException} if the work should stop. It is cheap enough for each row of an image. */
    public void check() {
        if (isCancelled() || Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
    }

    void cancel() {
        cancelled = true;
    }

    boolean isCancelled() {
        return cancelled || (outer != null && outer.cancelled);
    }

    /** Returns what to throw for an {@link InterruptedException}, and leaves the thread interrupted. */
    static CancellationException interrupted() {
        Thread.currentThread().interrupt();
        return new CancellationException();
    }
}
