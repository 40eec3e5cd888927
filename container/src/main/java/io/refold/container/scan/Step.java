package io.refold.container.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.transform.Ledger;
import io.refold.container.work.Task;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A run of a layer's bytes, and how it may be rebuilt. It keeps the bytes, so it can always be stored instead. */
public final class Step {
    /**
     * The part of a child layer that a step is folded from.
     *
     * @param history how many bytes before {@code bytes} in their array the fold needs too
     */
    public record Payload(Backlog layer, long offset, Slice bytes, int history) {
        public long end() {
            return offset + bytes.length();
        }
    }

    /** What the objects of a step weigh, so that a flood of tiny ones is bounded too. */
    private static final int OVERHEAD = 400;

    /** What a job's objects and its outcome's add. */
    private static final int JOB_OVERHEAD = 400;

    private final long offset;
    private final Slice bytes;
    private final @Nullable Payload payload;
    private final @Nullable Function<Ledger, Outcome> ledgerJob;
    private final long jobMemory;
    private @Nullable Job job;
    private @Nullable Task task;
    private @Nullable Outcome outcome;

    Step(
            long offset,
            Slice bytes,
            @Nullable Payload payload,
            @Nullable Job job,
            @Nullable Function<Ledger, Outcome> ledgerJob) {
        assert job == null || ledgerJob == null;
        assert payload == null || payload.history <= payload.bytes.offset() : "the history lies in the same array";
        this.offset = offset;
        this.bytes = bytes;
        this.payload = payload;
        this.job = job;
        jobMemory = job == null ? 0 : job.memory() + bytes.length() + JOB_OVERHEAD;
        this.ledgerJob = ledgerJob;
    }

    static Step literal(long offset, Slice bytes, Outcome declined) {
        Step step = new Step(offset, bytes, null, null, null);
        step.outcome = declined;
        return step;
    }

    public long offset() {
        return offset;
    }

    public long end() {
        return offset + bytes.length();
    }

    public Slice bytes() {
        return bytes;
    }

    public @Nullable Payload payload() {
        return payload;
    }

    /** Returns the job that has to wait for the ledger, if this is such a step. */
    public @Nullable Function<Ledger, Outcome> ledgerJob() {
        return ledgerJob;
    }

    public boolean hasJob() {
        return job != null;
    }

    /** Hands the job over, once: what it holds on to can go as soon as it has run. */
    public Job takeJob() {
        Job taken = Objects.requireNonNull(job);
        job = null;
        return taken;
    }

    public @Nullable Task task() {
        return task;
    }

    public void setTask(Task newTask) {
        task = newTask;
    }

    /** Returns the outcome. It may be read only when there is no task or the task is done. */
    public @Nullable Outcome outcome() {
        return outcome;
    }

    public void setOutcome(Outcome newOutcome) {
        outcome = newOutcome;
    }

    /** Unlike the memory, this may decide the packed bytes. */
    long weight() {
        return (long) bytes.length() + OVERHEAD + slack();
    }

    /** Returns what this keeps alive. Its bytes are there again in what its job holds or has made. */
    long memory() {
        return weight() + jobMemory;
    }

    /** A payload is weighed as the steps that it is scanned into, but it keeps all of its array alive. */
    private int slack() {
        if (payload == null || payload.bytes.array() == bytes.array()) {
            return 0;
        }
        int used = payload.history + payload.bytes.length();
        int unused = payload.bytes.array().length - used;
        return unused > used ? unused : 0;
    }
}
