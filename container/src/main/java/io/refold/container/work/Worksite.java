package io.refold.container.work;

import java.util.function.LongConsumer;

/** Makes and ends what one pack or restore works with. Code that needs only one of the parts takes only that. */
public final class Worksite implements AutoCloseable {
    private final Crew crew;
    private final Cancellation cancellation;
    private final Twins twins;
    private final Share share;
    private final Workers workers;
    private final JobMemory jobMemory;

    /** {@code jobLimit} is the most memory that one job may reserve. */
    public Worksite(Crew crew, long jobLimit) {
        this.crew = crew;
        cancellation = new Cancellation();
        twins = new Twins();
        share = new Share(crew.budget().room, cancellation, crew.maxWaitNanos());
        workers = new Workers(crew, share, null);
        jobMemory = new JobMemory(crew.budget().room, share, jobLimit, crew.tracer());
    }

    /** Works on the shared budget. */
    public Worksite(int threads, long jobLimit) {
        this(Crew.of(threads), jobLimit);
    }

    private Worksite(Worksite outer, LongConsumer lender) {
        crew = outer.crew;
        cancellation = new Cancellation(outer.cancellation);
        twins = outer.twins;
        share = new Share(crew.budget().room, cancellation, crew.maxWaitNanos(), lender);
        workers = new Workers(crew, share, outer.workers);
        jobMemory = outer.jobMemory;
    }

    /**
     * Returns a worksite for one task of this one that has tasks of its own, and has to close it. A task must not wait
     * for the room, so the lender is told the sum of its claims instead, and throws if that is too much.
     */
    public Worksite inner(LongConsumer lender) {
        return new Worksite(this, lender);
    }

    public Cancellation cancellation() {
        return cancellation;
    }

    public Workers workers() {
        return workers;
    }

    public JobMemory jobMemory() {
        return jobMemory;
    }

    public Twins twins() {
        return twins;
    }

    public Share share() {
        return share;
    }

    public Claim newClaim() {
        return new Claim(share);
    }

    /** Makes up for a caller that never closes this. Running tasks refer to the workers, so none outlives its means. */
    public void closeWhenCollected() {
        share.closeAfter(workers);
    }

    /** Drops queued tasks, and returns when no task is running and all is given back to the budget. */
    @Override
    public void close() {
        cancellation.cancel();
        workers.stop();
        share.close();
    }
}
