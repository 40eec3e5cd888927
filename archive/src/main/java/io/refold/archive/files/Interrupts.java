package io.refold.archive.files;

import java.io.InterruptedIOException;

/** An interrupt ends all the work, and must not pass for a fault of the member at hand. */
public final class Interrupts {
    private Interrupts() {}

    public static void check() throws InterruptedIOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("interrupted");
        }
    }

    /** Puts back the flag that an {@link InterruptedException} has cleared, and returns what to throw. */
    public static InterruptedIOException resume() {
        Thread.currentThread().interrupt();
        return new InterruptedIOException("interrupted");
    }
}
