package io.refold.container.pack;

import io.refold.container.bytes.Slice;
import io.refold.container.frame.Format;
import io.refold.container.inventory.Inventory;
import io.refold.container.scan.Backlog;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Scan;
import io.refold.container.scan.Settings;
import io.refold.container.scan.Step;
import io.refold.container.transform.Description;
import io.refold.container.transform.Ledger;
import io.refold.container.work.Task;
import io.refold.container.work.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes the tree of steps in the order that restoring runs them: each after the steps that make its payload. It
 * mirrors the restorer's queues and ledgers, and makes up with literals for whatever the restorer will lack.
 *
 * <p>It can stop anywhere, when a job or the scanner is not far enough, and finds its way back from the top.
 */
final class StepWriter {
    /** What the restorer's queue at one depth will hold. */
    private static final class Cursor {
        @Nullable
        Backlog layer;

        /** The step at this depth that is being written, once it is sure to be unfolded. */
        @Nullable
        Step open;

        /** The layer's bytes before this offset have been made. */
        long made;

        /** Those before this offset have been taken by outer steps. */
        long taken;

        /** How many of those can serve as history. */
        int history;
    }

    private final Settings settings;
    private final Workers workers;
    private final Scan scan;
    private final Jobs jobs;
    private final SpanWriter spans;
    private final Inventory inventory;
    private final List<Cursor> cursors = new ArrayList<>();
    private final Emitter emitter;
    private int generation;
    private long maxBacklog;

    StepWriter(Settings settings, Workers workers, Scan scan, Jobs jobs, SpanWriter spans, Inventory inventory) {
        this.settings = settings;
        this.workers = workers;
        this.scan = scan;
        this.jobs = jobs;
        this.spans = spans;
        this.inventory = inventory;
        emitter = new Emitter(settings, spans, inventory);
    }

    /** Writes what is ready, and waits for jobs while the unwritten steps weigh more than given. */
    void advance(long backlogLimit) {
        maxBacklog = backlogLimit;
        Cursor top = cursor(0);
        Backlog layer = scan.backlog();
        for (Step step = layer.first(); step != null && isWritable(); step = layer.first()) {
            if (top.open == null && top.made > 0 && endSpanIfFull()) {
                continue;
            }
            long start = top.made;
            long end = start + Math.min(spans.frameRoom(), step.end() - start);
            if (!write(step, 0, end)) {
                return;
            }
            spans.cover(step.bytes().slice((int) (start - step.offset()), (int) (top.made - start)));
            if (top.made == step.end()) {
                layer.removeFirst();
            }
        }
    }

    /** Returns the memory of the ledgers and the open span. */
    long memory() {
        return emitter.memory() + spans.memory();
    }

    /** Writes all the rest, once the scan has ended and every job has been started. */
    void finish() {
        advance(-1);
        if (scan.backlog().first() != null || !isWritable()) {
            throw new IllegalStateException("steps were left unwritten");
        }
        emitter.catchUp(0);
        spans.endFile();
        isWritable();
    }

    private boolean endSpanIfFull() {
        if (emitter.keepsDeferring() && spans.frameRoom() > 0) {
            return false;
        }
        emitter.catchUp(0);
        return spans.endSpanIfFull(queued());
    }

    /** Writes a step, or as much of its bytes as lie before {@code end} as a literal. Tells whether it could. */
    private boolean write(Step step, int depth, long end) {
        Cursor cursor = cursor(depth);
        if (cursor.open == null) {
            if (cursor.made > step.offset()) {
                // The restorer has forgotten this step, or never had its start.
                store(step, depth, end);
                return true;
            } else if (!decide(step, depth)) {
                return false;
            } else if (step.outcome() instanceof Outcome.Declined) {
                store(step, depth, end);
                return true;
            }
            cursor.open = step;
            align(step.payload(), depth);
        }
        Step.Payload payload = step.payload();
        if (payload != null && !supply(payload, depth + 1)) {
            return false;
        }
        fold(step, (Outcome.Unfolded) Objects.requireNonNull(step.outcome()), depth);
        if (payload != null) {
            payload.layer().abandonUpTo(payload.end());
        }
        cursor.open = null;
        cursor.made = step.end();
        return true;
    }

    /** Settles the step's outcome for good, and tells whether it could yet. */
    private boolean decide(Step step, int depth) {
        Function<Ledger, Outcome> ledgerJob = step.ledgerJob();
        if (ledgerJob != null) {
            Ledger ledger = emitter.ledger(depth);
            step.setOutcome(jobs.run(step, () -> ledgerJob.apply(ledger), ledger));
        } else if (!isReady(step)) {
            return false;
        }
        if (step.outcome() instanceof Outcome.Unfolded unfolded && settings.compresses()) {
            Payoff.Verdict verdict = ledgerJob != null
                    ? Payoff.Verdict.UNFOLD
                    : Payoff.weigh(step, unfolded, this::isReady, settings.maxLookahead());
            if (verdict == Payoff.Verdict.STORE) {
                Description description = unfolded.transform().describe(unfolded.recipe(), unfolded.coded());
                inventory.leftAlone(depth, description, step.bytes().length(), Payoff.WOULD_NOT_SHRINK);
                step.setOutcome(Outcome.declined("", ""));
            }
            return verdict != Payoff.Verdict.WAIT;
        } else if (step.outcome() instanceof Outcome.Declined declined
                && !declined.reason().isEmpty()) {
            inventory.leftAlone(
                    depth,
                    Description.of(declined.format(), "", false),
                    step.bytes().length(),
                    declined.reason());
            if (declined.fault()) {
                inventory.fault();
            }
        }
        return true;
    }

    /** Makes the queue below a step begin with its payload, and hold the history that it needs. */
    private void align(Step.@Nullable Payload payload, int depth) {
        if (payload == null) {
            return;
        }
        Cursor inner = cursor(depth + 1);
        if (payload.layer().equals(inner.layer)
                && inner.taken == payload.offset()
                && inner.history >= payload.history()) {
            return;
        }
        skip(depth, (int) (inner.made - inner.taken));
        Slice bytes = payload.bytes();
        emitter.literal(depth + 1, new Slice(bytes.array(), bytes.offset() - payload.history(), payload.history()));
        skip(depth, payload.history());
        inner.layer = payload.layer();
        inner.made = payload.offset();
        inner.taken = payload.offset();
    }

    /** Writes the steps that make a payload, and tells whether all could be written yet. */
    private boolean supply(Step.Payload payload, int depth) {
        Cursor cursor = cursor(depth);
        Backlog layer = payload.layer();
        while (true) {
            Step step = layer.first();
            // A step that reaches into the next payload stays, in case the restorer has forgotten it by then.
            if (step != null && step.end() <= Math.min(cursor.made, payload.end()) && step.offset() < cursor.made) {
                layer.removeFirst();
            } else if (cursor.made >= payload.end()) {
                return true;
            } else if (step == null
                    || !isWritable()
                    || spans.endBlockIfOverfull() && !isWritable()
                    || !write(step, depth, Math.min(step.end(), payload.end()))) {
                return false;
            } else if (step.bytes().length() == 0) {
                layer.removeFirst();
            }
        }
    }

    private void store(Step step, int depth, long end) {
        Cursor cursor = cursor(depth);
        Slice bytes = spans.nextOf(step.bytes().slice((int) (cursor.made - step.offset()), (int) (end - cursor.made)));
        emitter.literal(depth, bytes);
        cursor.made += bytes.length();
        Step.Payload payload = step.payload();
        if (payload != null) {
            payload.layer().abandonUpTo(payload.end());
        }
    }

    private void fold(Step step, Outcome.Unfolded unfolded, int depth) {
        Step.Payload payload = step.payload();
        int payloadLength = payload == null ? 0 : payload.bytes().length();
        int history = payload == null ? 0 : payload.history();
        Cursor inner = cursor(depth + 1);
        boolean wholeQueue = payloadLength > 0 && history == 0 && inner.made - inner.taken == payloadLength;
        if (payloadLength + history > 0) {
            inner.taken += payloadLength;
            inner.history = Math.min(history + payloadLength, Format.MAX_HISTORY);
        }
        emitter.fold(step, unfolded, depth, wholeQueue);
    }

    private void skip(int depth, int length) {
        if (length > 0) {
            emitter.skip(depth, length);
            cursor(depth + 1).history = Math.min(length, Format.MAX_HISTORY);
        }
    }

    /** Tells whether steps can be added, which they cannot while a block is being compressed. */
    private boolean isWritable() {
        Task encoding = spans.encoding();
        if (encoding == null) {
            return true;
        } else if (!isDone(encoding)) {
            return false;
        }
        spans.settle();
        if (generation != spans.generation()) {
            generation = spans.generation();
            cursors.subList(1, cursors.size()).clear();
            emitter.restart();
        }
        return true;
    }

    private boolean isReady(Step step) {
        Task task = step.task();
        return task == null ? !step.hasJob() : isDone(task);
    }

    private boolean isDone(Task task) {
        boolean due = task.isDone() || scan.backlogWeight() > maxBacklog;
        if (due) {
            workers.await(task);
        }
        return due;
    }

    private long queued() {
        long queued = 0;
        for (int depth = 1; depth < cursors.size(); depth++) {
            queued += cursors.get(depth).made - cursors.get(depth).taken;
        }
        return queued;
    }

    private Cursor cursor(int depth) {
        while (cursors.size() <= depth) {
            cursors.add(new Cursor());
        }
        return cursors.get(depth);
    }
}
