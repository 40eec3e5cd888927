package io.refold.container.pack;

import io.refold.container.bytes.Slice;
import io.refold.container.inventory.Inventory;
import io.refold.container.scan.Backlog;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Scan;
import io.refold.container.scan.Settings;
import io.refold.container.scan.Step;
import io.refold.container.transform.Description;
import io.refold.container.transform.Ledger;
import io.refold.container.work.Task;
import io.refold.container.work.Worksite;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes the tree of steps in the order that restoring runs them: each after the steps that make its payload.
 *
 * <p>A step is <i>undecided</i> until its job has ended and its payoff is known. Then it is <i>stored</i> as a literal,
 * or it is <i>open</i> while its payload is written one depth down, and at last <i>folded</i>. At most one step is open
 * at each depth, and each lies inside the one above.
 *
 * <p>Writing stops wherever a job, the scanner or the compressor is not far enough. All that it must remember is in the
 * {@link Queues}, so the next call starts from the top and finds its way back through the open steps.
 */
final class StepWriter {
    private final Settings settings;
    private final Worksite site;
    private final Scan scan;
    private final Jobs jobs;
    private final SpanWriter spans;
    private final LongSupplier free;

    private final Emitter emitter;
    private final Queues queues;
    private int generation;
    private long maxBacklog;

    /** {@code free} tells how much of the memory limit nothing has claimed. */
    StepWriter(Settings settings, Worksite site, Scan scan, Jobs jobs, SpanWriter spans, LongSupplier free) {
        this.settings = settings;
        this.site = site;
        this.scan = scan;
        this.jobs = jobs;
        this.spans = spans;
        this.free = free;
        emitter = new Emitter(settings, spans);
        queues = new Queues(emitter);
    }

    /** Writes what is ready, and waits for jobs while the unwritten steps take more memory than given. */
    void advance(long backlogLimit) {
        maxBacklog = backlogLimit;
        Queues.Queue top = queues.at(0);
        Backlog layer = scan.backlog();
        for (Step step = layer.first(); step != null && isWritable(); step = layer.first()) {
            if (top.open == null && top.made > 0 && endSpanIfFull()) {
                continue;
            }
            long start = top.made;
            long end = start + Math.min(spans.boundaries().frameRoom(), step.end() - start);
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
        if (emitter.keepsDeferring() && spans.boundaries().frameRoom() > 0) {
            return false;
        }
        emitter.catchUp(0);
        return spans.endSpanIfFull(queues.waiting());
    }

    /** Writes a step, or as much of its bytes as lie before {@code end} as a literal. Tells whether it could. */
    private boolean write(Step step, int depth, long end) {
        Queues.Queue queue = queues.at(depth);
        if (queue.open == null) {
            if (queue.made > step.offset()) {
                // The restorer has forgotten this step, or never had its start.
                store(step, depth, end);
                return true;
            } else if (!decide(step, depth)) {
                return false;
            } else if (step.outcome() instanceof Outcome.Declined) {
                store(step, depth, end);
                return true;
            }
            queue.open = step;
            queues.align(step.payload(), depth);
        }
        Step.Payload payload = step.payload();
        if (payload != null && !supply(payload, depth + 1)) {
            return false;
        }
        emitter.fold(
                step, (Outcome.Unfolded) Objects.requireNonNull(step.outcome()), depth, queues.take(payload, depth));
        if (payload != null) {
            payload.layer().abandonUpTo(payload.end());
        }
        queue.open = null;
        queue.made = step.end();
        return true;
    }

    /** Settles the step's outcome for good, and tells whether it could yet. */
    private boolean decide(Step step, int depth) {
        int length = step.bytes().length();
        Function<Ledger, Outcome> ledgerJob = step.ledgerJob();
        if (ledgerJob != null) {
            Ledger ledger = emitter.ledger(depth);
            step.setOutcome(jobs.run(() -> ledgerJob.apply(ledger), new Verifier(step, ledger, site)));
        } else if (!isReady(step)) {
            return false;
        }
        if (step.outcome() instanceof Outcome.Unfolded unfolded && settings.compresses()) {
            Payoff.Verdict verdict = ledgerJob != null
                    ? Payoff.Verdict.UNFOLD
                    : Payoff.weigh(step, unfolded, this::isReady, settings.maxLookahead());
            if (verdict == Payoff.Verdict.STORE) {
                Description description = unfolded.transform().describe(unfolded.recipe(), unfolded.coded());
                spans.report(inventory -> inventory.leftAlone(depth, description, length, Payoff.WOULD_NOT_SHRINK));
                step.setOutcome(Outcome.declined("", ""));
            }
            return verdict != Payoff.Verdict.WAIT;
        } else if (step.outcome() instanceof Outcome.Declined declined
                && !declined.reason().isEmpty()) {
            spans.report(inventory -> inventory.leftAlone(depth, declined.stream(), length, declined.reason()));
            if (declined.fault()) {
                spans.report(Inventory::fault);
            }
        }
        return true;
    }

    /** Writes the steps that make a payload, and tells whether all could be written yet. */
    private boolean supply(Step.Payload payload, int depth) {
        Queues.Queue queue = queues.at(depth);
        Backlog layer = payload.layer();
        while (true) {
            Step step = layer.first();
            // A step that reaches into the next payload stays, in case the restorer has forgotten it by then.
            if (step != null && step.end() <= Math.min(queue.made, payload.end()) && step.offset() < queue.made) {
                layer.removeFirst();
            } else if (queue.made >= payload.end()) {
                return true;
            } else if (step == null
                    || !isWritable()
                    || (spans.endBlockIfOverfull() && !isWritable())
                    || !write(step, depth, Math.min(step.end(), payload.end()))) {
                return false;
            } else if (step.bytes().length() == 0) {
                layer.removeFirst();
            }
        }
    }

    private void store(Step step, int depth, long end) {
        Queues.Queue queue = queues.at(depth);
        Slice bytes = spans.boundaries()
                .nextOf(step.bytes().slice((int) (queue.made - step.offset()), (int) (end - queue.made)));
        emitter.literal(depth, bytes);
        queue.made += bytes.length();
        Step.Payload payload = step.payload();
        if (payload != null) {
            payload.layer().abandonUpTo(payload.end());
        }
    }

    /** Tells whether steps can be added, which they mostly cannot while a block is being compressed. */
    private boolean isWritable() {
        for (Task task = blocker(); task != null; task = blocker()) {
            if (!isDue(task)) {
                return false;
            }
            // If it has failed, its span gives way to the original bytes.
            site.workers().awaitEnd(task);
        }
        if (generation != spans.generation()) {
            generation = spans.generation();
            queues.restart();
            emitter.restart();
        }
        return true;
    }

    private @Nullable Task blocker() {
        return spans.blocker(free);
    }

    private boolean isReady(Step step) {
        Task task = step.task();
        if (task == null) {
            return !step.hasJob();
        } else if (!isDue(task)) {
            return false;
        }
        site.workers().await(task);
        return true;
    }

    private boolean isDue(Task task) {
        return task.isDone() || scan.backlogMemory() > maxBacklog;
    }
}
