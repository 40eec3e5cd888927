package io.refold.container.restore;

import io.refold.container.bytes.Refusal;
import io.refold.container.frame.RecentCoded;
import io.refold.container.work.Claim;
import io.refold.container.work.JobMemory;
import io.refold.container.work.Use;
import io.refold.container.work.Worksite;

/**
 * A restorer's memory. The file decides what is <i>needed</i>, which is held against the limit at its peak. Jobs and
 * work ahead share what that leaves. The budget is charged only for what is alive now.
 */
final class Account {
    private static final int AHEAD_PER_THREAD = 8 << 20;
    private static final int CROWDED_AHEAD = 1 << 20;

    private final long limit;
    private final long mostAhead;
    private final Claim claim;
    private final JobMemory jobs;
    private long needed;

    Account(Limits limits, Worksite site) {
        limit = limits.memory();
        mostAhead = (long) AHEAD_PER_THREAD * limits.crew().threads();
        claim = site.newClaim();
        jobs = site.jobMemory();
    }

    boolean fits(long bytes) {
        return bytes <= limit;
    }

    /** Says what restoring cannot do without, and throws if that is over the limit. */
    void need(long bytes) {
        if (!fits(bytes)) {
            throw Refusal.needsMemory(Math.max(bytes - needed, 0), limit);
        }
        needed = bytes;
        // The need is a peak that no job sees, so what a packer under this limit gave a job is always there.
        jobs.setLimit(Math.max(spare() - roomAhead(), Use.JOBS.ceiling(limit)));
    }

    long spare() {
        return limit - needed;
    }

    /** Returns how much may be in flight: less when memory is short, here or in the budget. */
    long allowedAhead() {
        return Math.min(roomAhead(), claim.isCrowded() ? CROWDED_AHEAD : mostAhead);
    }

    /** Returns how much blocks may take that are decompressed before their turn. */
    long allowedEarly() {
        return claim.isCrowded() ? 0 : roomAhead() - allowedAhead();
    }

    /** Says what is alive, or about to be. Under load this waits for room. */
    void hold(long bytes) {
        claim.resize(bytes);
    }

    void advance(long handled) {
        claim.advance(handled);
    }

    /**
     * Turns the want of one part into a limit for the whole. What the rest of the file needs is not known yet, so the
     * advice leaves room for as much again, and for the repeated runs to fill up.
     */
    Refusal advise(Refusal refusal) {
        long wanted = refusal.memoryNeeded();
        return wanted < 0
                ? refusal
                : Refusal.needsMemory((2 * Math.max(needed + wanted, limit)) + RecentCoded.CAPACITY, limit)
                        .at(refusal.offset());
    }

    private long roomAhead() {
        return Use.WORK_AHEAD.ceiling(spare());
    }
}
