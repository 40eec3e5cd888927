package io.refold.container.work;

/** Makes and ends what one pack or restore works with. Code that needs only one of the parts takes only that. */
public final class Worksite implements AutoCloseable {
    private final Cancellation cancellation = new Cancellation();
    private final Twins twins = new Twins();
    private final Share share;
    private final Workers workers;
    private final JobMemory jobMemory;

    /** {@code jobLimit} is the most memory that one job may reserve. */
    public Worksite(Crew crew, long jobLimit) {
        share = new Share(crew.budget().room, cancellation, crew.maxWaitNanos());
        workers = new Workers(crew, share);
        jobMemory = new JobMemory(crew.budget().room, share, jobLimit);
    }

    /** Works on the shared budget. */
    public Worksite(int threads, long jobLimit) {
        this(Crew.of(threads), jobLimit);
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
