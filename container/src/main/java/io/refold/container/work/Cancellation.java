package io.refold.container.work;

import java.util.concurrent.CancellationException;

/** Tells long loops when to stop: once their pack or restore is closed, or their thread interrupted. */
public final class Cancellation {
    private volatile boolean cancelled;

    /** Throws a {@link CancellationException} if the work should stop. It is cheap enough for each row of an image. */
    public void check() {
        if (cancelled || Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
    }

    void cancel() {
        cancelled = true;
    }

    boolean isCancelled() {
        return cancelled;
    }

    /** Returns what to throw for an {@link InterruptedException}, and leaves the thread interrupted. */
    static CancellationException interrupted() {
        Thread.currentThread().interrupt();
        return new CancellationException();
    }
}
