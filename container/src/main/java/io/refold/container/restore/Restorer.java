package io.refold.container.restore;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Block;
import io.refold.container.frame.BlockParser;
import io.refold.container.frame.Format;
import io.refold.container.frame.Mark;
import io.refold.container.frame.RecentCoded;
import io.refold.container.inventory.Inventory;
import io.refold.container.work.Engine;
import io.refold.container.work.Workers;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The restoring engine: packed bytes in, original bytes out. Everything before any damage comes out first. */
public final class Restorer implements Engine {
    private static final int BUDGET_PER_THREAD = 8 << 20;

    private final Limits limits;
    private final Workers workers;
    private final Inventory inventory;
    private final Assembly assembly;
    private final BlockParser parser;
    private final OutputCheck outputCheck;
    private final BlockDecoder decoder;
    private long blockOffset;
    private long planned;
    private @Nullable Block parsed;
    private @Nullable StepDecoder steps;
    private @Nullable Refusal parseFailure;
    private @Nullable Refusal failure;
    private boolean atBoundary;
    private boolean inputEnded;
    private boolean done;

    /** Begins at a file's magic or, given one, at a mark. The offset is that place in the packed input. */
    public Restorer(Limits limits, Inventory inventory, long offset, @Nullable Mark start) {
        this.limits = limits;
        this.inventory = inventory;
        workers = new Workers(limits.threads(), limits.executor(), limits.memory());
        assembly = new Assembly(
                workers, inventory, Math.min(limits.memory() / 8, (long) BUDGET_PER_THREAD * limits.threads()));
        parser = new BlockParser(offset, start != null, limits.memory());
        outputCheck = new OutputCheck(offset, start);
        decoder = new BlockDecoder(this::requireMemory, workers::checkCancelled);
    }

    @Override
    public void feed(ByteBuffer input) {
        if (parsed == null && parseFailure == null) {
            try {
                parsed = parser.parse(input);
            } catch (Refusal e) {
                parseFailure = e;
            }
        }
    }

    @Override
    public void endInput() {
        inputEnded = true;
    }

    @Override
    public @Nullable Slice next() {
        while (true) {
            workers.checkCancelled();
            boolean starved = false;
            while (failure == null && !done && !starved && !assembly.isFull()) {
                try {
                    starved = !plan();
                } catch (RuntimeException e) {
                    RuntimeException blamed = blame(e, blockOffset);
                    if (!(blamed instanceof Refusal refusal)) {
                        throw blamed;
                    }
                    failure = refusal;
                }
            }
            if (assembly.isEmpty() && failure != null) {
                throw failure;
            } else if (assembly.isEmpty() || starved && !atBoundary && !assembly.canRetire()) {
                return null;
            }
            Slice bytes = retire();
            if (bytes.length() > 0) {
                outputCheck.accept(bytes);
                return bytes;
            }
        }
    }

    @Override
    public boolean isDone() {
        return done && assembly.isEmpty();
    }

    @Override
    public void close() {
        workers.close();
        decoder.close();
    }

    /** Tells whether the failure came before a block's checksum could be checked. */
    public boolean failedInFraming() {
        return failure != null && failure.equals(parseFailure);
    }

    /** Returns how far the bytes that have come out reach, also after a failure. */
    public OutputCheck progress() {
        return outputCheck;
    }

    /**
     * Makes a decoder's failure a refusal. Decoders check what they can cheaply and leave the rest to the JVM's own
     * bounds checks, so any such exception means that the bytes made no sense.
     */
    static RuntimeException blame(RuntimeException cause, long offset) {
        if (cause instanceof Refusal refusal) {
            return refusal.at(offset);
        } else if (cause instanceof IndexOutOfBoundsException
                || cause instanceof NegativeArraySizeException
                || cause instanceof ArithmeticException) {
            Refusal refusal =
                    Refusal.damaged("a step's parts do not fit together").at(offset);
            refusal.initCause(cause);
            return refusal;
        }
        return cause;
    }

    private Slice retire() {
        try {
            return assembly.retire();
        } catch (RuntimeException e) {
            throw blame(e, blockOffset);
        }
    }

    /** Hands the assembly one more thing, unless that takes more input. */
    private boolean plan() {
        if (steps != null) {
            planStep(steps);
        } else if (parsed != null) {
            Block block = parsed;
            parsed = null;
            planBlock(block);
        } else if (parseFailure != null) {
            throw parseFailure;
        } else if (inputEnded) {
            parser.end();
            done = true;
        } else {
            return false;
        }
        return true;
    }

    private void planStep(StepDecoder step) {
        if (step.next()) {
            requireMemory(decoder.memory() + 2L * step.length);
            countOutput(step.depth == 0 ? step.length : 0);
            assembly.addStep(step, blockOffset);
        } else {
            steps = null;
            assembly.endBlock();
            inventory.commit(false);
        }
    }

    private void planBlock(Block block) {
        blockOffset = block.offset();
        atBoundary = block.type() == Format.TRAILER || block.type() == Format.FRAME_CHECK;
        if (block.kind() != Format.MORE_STEPS) {
            assembly.restart();
        }
        if (block.holdsSteps()) {
            steps = decoder.decode(block);
            return;
        }
        decoder.close();
        switch (block.type()) {
            case Format.ORIGINAL -> {
                countOutput(block.content().length());
                assembly.addLiteral(0, block.content());
            }
            case Format.MARK, Format.FRAME_CHECK, Format.INDEX, Format.TRAILER ->
                assembly.then(() -> {
                    try {
                        outputCheck.check(block);
                    } catch (Refusal e) {
                        throw e.at(block.offset());
                    }
                });
            default -> throw Refusal.unknown("block type", block.type());
        }
        inventory.commit(block.type() == Format.TRAILER);
    }

    private void requireMemory(long besides) {
        long needed = assembly.memory() + besides;
        if (needed > limits.memory()) {
            // The work in flight grows with the limit, and later blocks hold more, so the advice has a margin.
            throw Refusal.needsMemory(needed + needed / 2 + RecentCoded.CAPACITY, limits.memory());
        }
    }

    private void countOutput(int length) {
        planned += length;
        if (planned > limits.output()) {
            throw limits.outputExceeded();
        }
    }
}
