package io.refold.container.restore;

import io.refold.container.bytes.Slice;
import io.refold.container.format.Transforms;
import io.refold.container.frame.Format;
import io.refold.container.inventory.Inventory;
import io.refold.container.transform.ColumnSource;
import io.refold.container.transform.Ledger;
import io.refold.container.transform.Ledgers;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;
import io.refold.container.work.Task;
import io.refold.container.work.Worksite;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs steps. A step takes its payload from the queue one depth down and adds its bytes to the queue at its own
 * depth; depth 0 is the original file. Folds run in parallel as their payloads are made, and retire in order.
 */
final class Assembly {
    /** What the objects of a step weigh, so that a flood of tiny ones is bounded too. */
    private static final int OVERHEAD = 400;

    /** Something that happens in order: a step's end, or a check. It may yield original bytes. */
    private record Pending(@Nullable Task task, boolean held, long weight, Supplier<Slice> retirement) {}

    private final Worksite site;
    private final Inventory inventory;
    private final Meter meter;
    private final Deque<Pending> pending = new ArrayDeque<>();
    private final List<ByteQueue> queues = new ArrayList<>();
    private Ledgers ledgers = new Ledgers();
    private long pendingWeight;

    Assembly(Worksite site, Inventory inventory, Meter meter) {
        this.site = site;
        this.inventory = inventory;
        this.meter = meter;
    }

    boolean isEmpty() {
        return pending.isEmpty();
    }

    /** Returns the memory of the steps that have not retired. */
    long inFlight() {
        return pendingWeight;
    }

    /** Tells whether {@link #retire} would return without working or waiting. */
    boolean canRetire() {
        Pending first = pending.peekFirst();
        return first != null && (first.task == null || first.task.isDone());
    }

    /** Returns the memory that this needs however few steps are in flight. */
    long memory() {
        long memory = ledgers.size();
        for (ByteQueue queue : queues) {
            memory += 2 * queue.length() + (long) OVERHEAD / 4 * queue.spans();
        }
        return memory;
    }

    /** Returns the memory that this keeps alive now. */
    long alive() {
        long alive = ledgers.size() + pendingWeight;
        for (ByteQueue queue : queues) {
            alive += queue.length();
        }
        return alive;
    }

    /** Completes the oldest pending thing, and returns the original bytes that it makes, often none. */
    Slice retire() {
        Pending first = pending.removeFirst();
        pendingWeight -= first.weight;
        if (first.task != null) {
            if (first.held) {
                site.workers().release(first.task);
            }
            site.workers().await(first.task);
        }
        return first.retirement.get();
    }

    /** Runs a check once everything before it has retired. */
    void then(Runnable check) {
        add(new Pending(null, false, OVERHEAD, () -> {
            check.run();
            return Slice.EMPTY;
        }));
    }

    /** Forgets all that earlier steps have left behind. */
    void restart() {
        for (ByteQueue queue : queues) {
            meter.dropped(queue.length());
        }
        queues.clear();
        ledgers = new Ledgers();
        inventory.restart();
    }

    void endBlock() {
        queues.forEach(ByteQueue::detach);
    }

    void addLiteral(int depth, Slice bytes) {
        inventory.literal(depth, bytes.length());
        produce(depth, StepOutput.of(bytes));
        Ledgers current = ledgers;
        add(new Pending(null, false, bytes.length() + OVERHEAD, () -> {
            current.passLiteral(depth, bytes.length());
            return depth == 0 ? bytes : Slice.EMPTY;
        }));
    }

    void addStep(StepDecoder step, long blockOffset) {
        if (step.id == Format.LITERAL) {
            addLiteral(step.depth, step.recipe);
            return;
        } else if (step.id == Format.FORGET) {
            then(ledgers::forget);
            return;
        }
        ByteQueue inner = queue(step.depth + 1);
        long queued = inner.length();
        List<ByteQueue.Span> input = inner.takePayload(step.payloadLength, step.history);
        int payloadLength = (int) (queued - inner.length());
        if (step.id == Format.SKIP) {
            meter.dropped(payloadLength);
            inventory.skip(step.depth, payloadLength);
        } else {
            addFold(step, input, payloadLength, blockOffset);
        }
    }

    private void addFold(StepDecoder step, List<ByteQueue.Span> input, int payloadLength, long blockOffset) {
        Transform transform = Transforms.byId(step.id);
        int depth = step.depth;
        int history = step.history;
        Slice recipe = step.recipe;
        Slice coded = step.coded;

        inventory.step(depth, transform.describe(recipe, coded), step.length, payloadLength, coded.length());

        List<Task> prerequisites = new ArrayList<>(0);
        for (ByteQueue.Span span : input) {
            if (span.piece().task != null) {
                prerequisites.add(span.piece().task);
            }
        }
        ColumnSource columns = transform.readsColumns() ? step.columns : ColumnSource.NONE;
        if (transform.readsColumns() && step.columnReader != null) {
            prerequisites.add(step.columnReader);
        }
        StepOutput piece = new StepOutput(step.length);
        Ledgers current = ledgers;
        Ledger ledger = current.at(depth);
        long weight = (long) step.length + payloadLength + OVERHEAD;
        Task task = site.workers().hold(prerequisites, weight, () -> {
            Slice payload = ByteQueue.join(input, history + payloadLength).from(history);
            byte[] output = new byte[piece.length];
            try {
                transform.fold(new Parts(recipe, coded, columns, payload, history, ledger, site, meter::work), output);
            } catch (RuntimeException e) {
                throw Restorer.blame(e, blockOffset);
            }
            piece.bytes = Slice.of(output);
        });
        piece.task = task;
        if (transform.readsColumns()) {
            step.columnReader = task;
        }
        if (!transform.readsLedger()) {
            site.workers().release(task);
        }
        produce(depth, piece);
        add(new Pending(task, transform.readsLedger(), weight, () -> {
            current.pass(depth, transform, recipe, piece.bytes);
            return depth == 0 ? piece.bytes : Slice.EMPTY;
        }));
    }

    private void produce(int depth, StepOutput piece) {
        if (depth > 0) {
            queue(depth).add(piece);
        }
    }

    private void add(Pending next) {
        pending.addLast(next);
        pendingWeight += next.weight;
    }

    private ByteQueue queue(int depth) {
        while (queues.size() <= depth) {
            queues.add(new ByteQueue());
        }
        return queues.get(depth);
    }
}
