package io.refold.container.restore;

import io.refold.container.bytes.Refusal;
import java.util.concurrent.atomic.AtomicLong;

/** Counts what restoring is about to make, so that a small forged file cannot cause work without end. */
public final class Meter {
    /** What any file may take, however short its original. */
    private static final long FREE_WORK = 256 << 20;

    /** DEFLATE expands at most 1,032 times, and its plain text may be made in two stages, such as pixels and rows. */
    private static final int EXPANSION = 2200;

    /** Sound files drop few bytes, so a file that makes bytes only to drop them is refused this much sooner. */
    private static final int DROPPED_WEIGHT = 16;

    /** A step that makes nothing takes about as long as making this many bytes. */
    private static final int STEP_WEIGHT = 64;

    private final Limits limits;
    private long output;
    private final AtomicLong work;

    Meter(Limits limits) {
        this(limits, new AtomicLong());
    }

    private Meter(Limits limits, AtomicLong work) {
        this.limits = limits;
        this.work = work;
    }

    /** Returns a meter for restoring a base, which counts as work and not as output. */
    Meter forBase() {
        return new Meter(limits.forPart(), work);
    }

    /** Returns the limit on work that suits a limit on output. */
    public static long workFor(long output) {
        return output > (Long.MAX_VALUE - FREE_WORK) / EXPANSION ? Long.MAX_VALUE : FREE_WORK + EXPANSION * output;
    }

    void output(int length) {
        output += length;
        if (output > limits.output()) {
            throw limits.outputExceeded();
        }
    }

    /** Returns how many original bytes have been counted. */
    long planned() {
        return output;
    }

    void step(long length) {
        work(length + STEP_WEIGHT);
    }

    void dropped(long length) {
        work(DROPPED_WEIGHT * length);
    }

    /** Folds call this too, from any thread. */
    void work(long length) {
        if (work.addAndGet(length) > limits.work()) {
            throw new Refusal(
                    Refusal.Kind.OVER_LIMIT,
                    "restoring takes more work than the limit of " + limits.work() + " bytes at all depths");
        }
    }
}
