package io.refold.container.work;

import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;

/** A wait for the budget has lasted too long. As a cancellation it ends the work, and so never changes packed bytes. */
public final class Overdue extends CancellationException {
    private static final long serialVersionUID = 1;

    Overdue(String wanted, long nanos) {
        super("the budget is busy: waited " + TimeUnit.NANOSECONDS.toMillis(nanos) + " ms for " + wanted);
    }
}
