package io.refold.container.restore;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Base;
import io.refold.container.frame.Block;
import io.refold.container.frame.BlockParser;
import io.refold.container.frame.Format;
import io.refold.container.frame.Mark;
import io.refold.container.frame.RecentCoded;
import io.refold.container.inventory.Inventory;
import io.refold.container.work.Claim;
import io.refold.container.work.Engine;
import io.refold.container.work.Use;
import io.refold.container.work.Worksite;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The restoring engine: packed bytes in, original bytes out. Everything before any damage comes out first. */
public final class Restorer implements Engine {
    private static final int IN_FLIGHT_PER_THREAD = 8 << 20;

    private static final int CROWDED_IN_FLIGHT = 1 << 20;

    private final Limits limits;
    private final Worksite site;
    private final Inventory inventory;
    private final Assembly assembly;
    private final BlockParser parser;
    private final OutputCheck outputCheck;
    private final BlockDecoder decoder;
    private final Meter meter;
    private final Claim claim;
    private final long maxInFlight;

    /** What may be in flight now: less when memory is short, here or in the budget. */
    private long allowedInFlight;

    private long blockOffset;

    private @Nullable Block parsed;
    private @Nullable Base base;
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
        site = new Worksite(limits.crew(), limits.memory());
        claim = site.newClaim();
        meter = new Meter(limits);
        assembly = new Assembly(site, inventory, meter);
        maxInFlight = Math.min(
                Use.WORK_AHEAD.ceiling(limits.memory()) / 2,
                (long) IN_FLIGHT_PER_THREAD * limits.crew().threads());
        allowedInFlight = maxInFlight;
        parser = new BlockParser(offset, start != null, limits.memory());
        outputCheck = new OutputCheck(offset, start);
        decoder = new BlockDecoder(() -> requireMemory(0), site);
        decoder.chargeTo(meter);
    }

    @Override
    public void feed(ByteBuffer input) {
        if (parsed == null && parseFailure == null) {
            try {
                parsed = parser.parse(input);
            } catch (Refusal e) {
                parseFailure = e;
            }
            claim.resize(held(decoder.memory() + parser.memory()));
        }
    }

    @Override
    public void endInput() {
        inputEnded = true;
    }

    @Override
    public @Nullable Slice next() {
        while (true) {
            site.cancellation().check();
            boolean starved = false;
            while (failure == null && !done && !starved && assembly.inFlight() <= allowedInFlight) {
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
            } else if (assembly.isEmpty() || (starved && !atBoundary && !assembly.canRetire())) {
                return null;
            }
            Slice bytes = retire();
            if (bytes.length() > 0) {
                outputCheck.accept(bytes);
                claim.advance(bytes.length());
                return bytes;
            }
        }
    }

    @Override
    public boolean isDone() {
        return done && assembly.isEmpty();
    }

    /** Returns the base that the input has named so far. */
    public @Nullable Base base() {
        return base;
    }

    @Override
    public void closeWhenCollected() {
        site.closeWhenCollected();
    }

    @Override
    public void close() {
        site.close();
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
            requireMemory(2L * step.length);
            meter.output(step.depth == 0 ? step.length : 0);
            meter.step(step.id == Format.LITERAL ? 0 : step.length);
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
        allowedInFlight = maxInFlight;
        if (!block.continues()) {
            assembly.restart();
        }
        if (block.holdsSteps()) {
            steps = decoder.decode(block);
            return;
        }
        decoder.close();
        if (block.type() == Format.MARK || block.type() == Format.TRAILER) {
            decoder.setBase(null);
        }
        switch (block.type()) {
            case Format.BASE -> {
                decoder.setBase(Base.named(block.content(), limits.base()));
                base = limits.base();
            }
            case Format.ORIGINAL -> {
                meter.output(block.content().length());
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
            case Format.NOTE -> {}
            default -> throw Refusal.unknown("block type", block.type());
        }
        inventory.commit(block.type() == Format.TRAILER);
    }

    /** Makes room for the decoder and this much more, by giving up whatever only saves time or may never be asked for. */
    private void requireMemory(long besides) {
        if (assembly.memory() + decoder.memory() + besides > limits.memory()) {
            decoder.shed(Use.REPEATS.ceiling(limits.memory()));
        }
        long needed = assembly.memory() + decoder.memory() + besides;
        if (needed > limits.memory()) {
            // Later blocks hold more, so the advice has a margin.
            throw Refusal.needsMemory((2 * needed) + RecentCoded.CAPACITY, limits.memory());
        }
        claim.resize(held(decoder.memory() + besides));
        allowedInFlight = Math.min(claim.isCrowded() ? CROWDED_IN_FLIGHT : maxInFlight, limits.memory() - needed);
    }

    private long held(long besides) {
        return assembly.memory() + assembly.inFlight() + besides - decoder.untouched();
    }
}
