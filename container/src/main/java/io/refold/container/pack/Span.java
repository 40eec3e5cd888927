package io.refold.container.pack;

import io.refold.container.bytes.Rope;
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
 * encode the blocks, and own the list of them and the encoder until none is {@link #unfinished}.
 */
final class Span {
    /** What the objects of one report take. */
    private static final int REPORT_MEMORY = 100;

    private record Encoding(Task task, long weight, long memory) {}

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
    boolean faulty;

    /** How many bytes it has made at inner depths for steps still to come. */
    long surplus;

    private final Deque<Encoding> encodings = new ArrayDeque<>(2);
    private final AtomicLong packedLength = new AtomicLong();
    private boolean handedOn;
    private long unencoded;
    private long encodingMemory;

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

    /** Returns what its stretches take until they have been checked. */
    long encodingMemory() {
        return encodingMemory;
    }

    /** Returns its memory, but for the original bytes. */
    long memory() {
        // The block in hand is there as steps, compressed, and decompressed again.
        long inHand = encodings.isEmpty() ? 0 : encodings.getFirst().weight;
        boolean hasEncoder = sequel.endsStream() ? !encodings.isEmpty() : !handedOn;
        return packedLength()
                + unencoded
                + inHand
                + encodingMemory
                + ((long) REPORT_MEMORY * reports.size())
                + (hasEncoder ? encoder.memory() : 0);
    }

    /** Returns the span that goes on with its stream. */
    Span next() {
        handedOn = true;
        return new Span(encoder);
    }

    /** Takes in the span that was built on it, so that both have one verdict. Neither may be unfinished. */
    void absorb(Span next) {
        assert encodings.isEmpty() && next.encodings.isEmpty() && encoder.equals(next.encoder);
        blocks.addAll(next.blocks);
        original.add(next.original);
        packedLength.addAndGet(next.packedLength());
        weight += next.weight;
        faulty |= next.faulty;
        sequel = next.sequel;
        surplus = next.surplus;
        handedOn = false;
    }

    /** Starts the tasks for the next block, whose digest is the dry run's. */
    void encode(BlockBuilder block, long digest) {
        // The tasks change the block, so it is weighed first.
        long blockWeight = block.weight();
        long memory = encoder.memoryWhileEncoding(block);
        encodings.addLast(
                new Encoding(encoder.start(block, sequel.endsStream(), digest, this::add), blockWeight, memory));
        unencoded += blockWeight;
        encodingMemory += memory;
    }

    /** Returns its oldest task that has not ended, if there is one. A task that has failed makes it faulty. */
    @Nullable
    Task unfinished(Workers workers) {
        while (!encodings.isEmpty() && encodings.getFirst().task.isDone()) {
            Encoding done = encodings.removeFirst();
            unencoded -= done.weight;
            encodingMemory -= done.memory;
            try {
                workers.await(done.task);
            } catch (CancellationException e) {
                throw e;
            } catch (RuntimeException e) {
                fail(e);
            }
        }
        return encodings.isEmpty() ? null : encodings.getFirst().task;
    }

    void fail(RuntimeException bug) {
        if (!faulty) {
            Jobs.report(bug);
        }
        faulty = true;
    }

    private void add(BlockEncoder.Encoded block) {
        blocks.add(block);
        packedLength.addAndGet(block.framedLength());
    }
}
