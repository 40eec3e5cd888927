package io.refold.container.pack;

import io.refold.container.inventory.Inventory;
import io.refold.container.pack.Boundaries.Sequel;
import io.refold.container.work.Task;
import io.refold.container.work.Workers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Blocks that together restore a whole number of outermost steps, and the original bytes that could replace them. Tasks
 * encode the blocks one after the other, and own the list of them and the encoder until none is {@link #unfinished}.
 */
final class Span {
    /** What the objects of one report take. */
    private static final int REPORT_MEMORY = 100;

    private record Encoding(Task task, long weight) {}

    final List<BlockEncoder.Encoded> blocks = new ArrayList<>();
    final Rope original = new Rope();
    final BlockEncoder encoder;

    /** What the inventory is to hear of its steps, once it has heard the verdicts on all earlier spans. */
    final List<Consumer<Inventory>> reports = new ArrayList<>(0);

    /** What follows its latest block. */
    Sequel sequel = Sequel.SAME_SPAN;

    /** What its blocks weighed before compression, since it was last found wanting. */
    long weight;

    /** Whether it has failed a check, which is our bug. */
    volatile boolean faulty;

    private final Deque<Encoding> encodings = new ArrayDeque<>(2);
    private final AtomicLong packedLength = new AtomicLong();
    private long unencoded;

    Span(BlockEncoder encoder) {
        this.encoder = encoder;
    }

    long packedLength() {
        return packedLength.get();
    }

    /** Returns the weight of the blocks that wait for the encoder. */
    long unencoded() {
        return unencoded;
    }

    /** Returns its memory, but for the original bytes. */
    long memory() {
        // The block in hand is there as steps, compressed, and decompressed again.
        long inHand = encodings.isEmpty() ? 0 : encodings.getFirst().weight;
        boolean encoderClosed = encodings.isEmpty() && sequel.endsStream();
        return packedLength()
                + unencoded
                + inHand
                + ((long) REPORT_MEMORY * reports.size())
                + (encoderClosed ? 0 : encoder.memory());
    }

    /** Starts a task for the next block, whose digest is the dry run's. */
    void encode(BlockBuilder block, long digest, Workers workers) {
        boolean last = sequel.endsStream();
        // The task changes the block, so it is weighed first.
        long blockWeight = block.weight();
        Runnable action = () -> encodeNow(block, last, digest);
        Task task = encodings.isEmpty()
                ? workers.submitFirst(blockWeight, action)
                : workers.submitAfter(List.of(encodings.getLast().task), blockWeight, action);
        encodings.addLast(new Encoding(task, blockWeight));
        unencoded += blockWeight;
    }

    /** Returns its oldest task that has not ended, if there is one, and throws what an earlier one threw. */
    @Nullable
    Task unfinished(Workers workers) {
        while (!encodings.isEmpty() && encodings.getFirst().task.isDone()) {
            Encoding done = encodings.removeFirst();
            workers.await(done.task);
            unencoded -= done.weight;
        }
        return encodings.isEmpty() ? null : encodings.getFirst().task;
    }

    private void encodeNow(BlockBuilder block, boolean last, long digest) {
        try {
            if (block.weight() > 0 && !faulty) {
                BlockEncoder.Encoded encoded = encoder.encode(block, last, digest);
                blocks.add(encoded);
                packedLength.addAndGet(encoded.framedLength());
            }
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            Jobs.report(e);
            faulty = true;
        }
        if (last) {
            encoder.close();
        }
    }
}
