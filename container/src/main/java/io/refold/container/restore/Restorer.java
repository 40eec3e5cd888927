package io.refold.container.restore;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Block;
import io.refold.container.frame.BlockParser;
import io.refold.container.frame.Decompressor;
import io.refold.container.frame.Format;
import io.refold.container.frame.Mark;
import io.refold.container.inventory.Inventory;
import io.refold.container.work.Engine;
import io.refold.container.work.Use;
import io.refold.container.work.Worksite;
import java.nio.ByteBuffer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The restoring engine: packed bytes in, original bytes out. Everything before any damage comes out first. */
public final class Restorer implements Engine {
    private final Limits limits;
    private final Worksite site;
    private final Inventory inventory;
    private final Assembly assembly;
    private final BlockParser parser;
    private final OutputCheck outputCheck;
    private final BlockDecoder decoder;
    private final Meter meter;
    private final Account account;
    private final Upcoming upcoming;

    /** The size of the array that the caller was last given a part of, and may still be reading. */
    private long lent;

    private long horizon = Long.MAX_VALUE;
    private long blockOffset;

    private String baseHash = "";
    private @Nullable NamedBase base;
    private @Nullable Splice splice;
    private @Nullable StepDecoder steps;
    private @Nullable Refusal parseFailure;
    private @Nullable Refusal failure;
    private boolean readsOn;

    /** Whether the input may pause here, so that all output has to come out first. */
    private boolean atBoundary;

    private boolean inputEnded;
    private boolean done;

    /** Begins at a file's magic or, given one, at a mark. The offset is that place in the packed input. */
    public Restorer(Limits limits, Inventory inventory, long offset, @Nullable Mark start) {
        this(limits, new Worksite(limits.crew(), limits.memory()), new Meter(limits), inventory, offset, start);
    }

    private Restorer(
            Limits limits, Worksite site, Meter meter, Inventory inventory, long offset, @Nullable Mark start) {
        this.limits = limits;
        this.site = site;
        this.meter = meter;
        this.inventory = inventory;
        account = new Account(limits, site);
        assembly = new Assembly(site, inventory, meter);
        parser = new BlockParser(offset, start != null, limits.memory());
        upcoming = new Upcoming(site, limits.crew().threads(), meter::work);
        outputCheck = new OutputCheck(offset, start);
        decoder = new BlockDecoder(() -> requireMemory(0), site);
        decoder.chargeTo(meter::work);
    }

    @Override
    public void feed(ByteBuffer input) {
        feed(() -> parser.parse(input));
    }

    void feed(Supplier<@Nullable Block> blocks) {
        if (wantsBlock()) {
            try {
                Block block = blocks.get();
                if (block != null) {
                    upcoming.add(block);
                    atBoundary = block.type() == Format.TRAILER || (block.type() == Format.FRAME_CHECK && !readsOn);
                }
            } catch (Refusal e) {
                parseFailure = advise(e);
            }
            hold(0);
            upcoming.startLast(allowedEarly(), this::hold);
        }
    }

    /** Says that the input will go on to its trailer, so work may run on from one frame into the next. */
    public Restorer readingOn() {
        readsOn = true;
        return this;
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
            while (failure == null && !done && !starved && mayPlan()) {
                try {
                    starved = !plan();
                } catch (RuntimeException e) {
                    RuntimeException blamed = blame(e, blockOffset);
                    if (!(blamed instanceof Refusal refusal)) {
                        throw blamed;
                    }
                    failure = refusal.equals(parseFailure) ? parseFailure : advise(refusal);
                }
            }
            if (assembly.isEmpty() && failure != null) {
                throw failure;
            } else if (assembly.isEmpty() || (starved && !atBoundary && !assembly.canRetire())) {
                rest(Slice.EMPTY);
                return null;
            }
            Slice bytes = retire();
            if (bytes.length() > 0) {
                outputCheck.accept(bytes);
                account.advance(bytes.length());
                rest(bytes);
                return bytes;
            }
        }
    }

    @Override
    public boolean isDone() {
        return done && assembly.isEmpty();
    }

    /** Says that only so many original bytes are wanted for now, so that nothing beyond them is worked on ahead. */
    public void wantUpTo(long length) {
        horizon = length;
    }

    /** Returns how much of the limit the file does not need at present. */
    public long spareMemory() {
        return account.spare();
    }

    /** Returns how many more bytes the block that is being fed has, as far as that is known. */
    public int restOfBlock() {
        return parser.restOfBlock();
    }

    /** Returns the hash of the base that the input has named so far, or an empty string. */
    public String baseHash() {
        return baseHash;
    }

    @Override
    public Worksite site() {
        return site;
    }

    @Override
    public void close() {
        site.close();
        decoder.close();
        if (splice != null) {
            splice.close();
        }
    }

    /** For a restorer of a base: lets the steps in flight end, since it cannot cancel the workers that it shares. */
    void settle() {
        while (!assembly.isEmpty()) {
            outputCheck.accept(retire());
        }
    }

    /** For a restorer of a base: gives back its memory. */
    void release() {
        decoder.close();
        account.hold(0);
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
            RuntimeException blamed = blame(e, blockOffset);
            throw blamed instanceof Refusal refusal ? advise(refusal) : blamed;
        }
    }

    /** A splice has been advised by its own restorer. A base has a share of the limit that is known. */
    private Refusal advise(Refusal refusal) {
        Refusal advised = splice == null ? account.advise(refusal) : refusal;
        long forBase = base == null ? 0 : base.limitNeeded();
        return advised.memoryNeeded() >= 0 && advised.memoryNeeded() < forBase
                ? Refusal.needsMemory(forBase, limits.memory()).at(advised.offset())
                : advised;
    }

    private boolean wantsBlock() {
        return parseFailure == null && upcoming.wantsMore(allowedEarly());
    }

    private long allowedEarly() {
        return readsOn && limits.crew().threads() > 1 ? account.allowedEarly() : 0;
    }

    private boolean mayPlan() {
        // A splice's restorer works ahead by itself.
        return assembly.isEmpty()
                || (splice == null && assembly.inFlight() <= account.allowedAhead() && meter.planned() < horizon);
    }

    /** The caller may take its time now, so the budget gets back all that is no longer alive. */
    private void rest(Slice given) {
        lent = given.array().length;
        if (steps == null && assembly.isEmpty()) {
            decoder.endBlock();
        }
        hold(0);
    }

    /** Hands the assembly one more thing, unless that takes more input. */
    private boolean plan() {
        if (steps != null) {
            planStep(steps);
        } else if (splice != null) {
            planSplice(splice);
        } else if (!upcoming.isEmpty()) {
            if (wantsBlock() && !inputEnded && !atBoundary) {
                return false;
            }
            Upcoming.Waiting next = upcoming.take();
            planBlock(next.block, next.opened);
            upcoming.startLast(allowedEarly(), this::hold);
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
            requireMemory(step.id == Format.LITERAL ? 0 : step.length);
            meter.output(step.depth == 0 ? step.length : 0);
            meter.step(step.id == Format.LITERAL ? 0 : step.length);
            assembly.addStep(step, blockOffset);
        } else {
            steps = null;
            assembly.endBlock();
            inventory.commit(false);
        }
    }

    private void planSplice(Splice current) {
        Slice bytes = current.next();
        meter.step(0);
        if (bytes == null) {
            current.close();
            splice = null;
        } else if (bytes.length() > 0) {
            meter.output(bytes.length());
            assembly.addLiteral(0, bytes);
        }
    }

    private void planBlock(Block block, @Nullable Decompressor opened) {
        blockOffset = block.offset();
        if (!block.continues()) {
            assembly.restart();
        }
        if (block.holdsSteps()) {
            steps = decoder.decode(block, opened);
            return;
        }
        decoder.close();
        if (block.type() == Format.MARK || block.type() == Format.TRAILER) {
            base = null;
            decoder.setBase(null);
        }
        switch (block.type()) {
            case Format.BASE, Format.EXCERPT -> nameBase(new NamedBase(block, limits.base()));
            case Format.SPLICE, Format.ZSTD_SPLICE -> beginSplice(block);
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

    private void nameBase(NamedBase named) {
        base = named;
        baseHash = named.hash;
        decoder.setBase(() -> named.forSteps(site, this::requireBesides, meter::work));
    }

    private void beginSplice(Block block) {
        if (base == null) {
            throw Refusal.damaged("a block refers to a base, but none is named");
        }
        splice = base.splice(
                decoder.decodeSplice(block),
                (offset, mark) -> new Restorer(limits, site, meter.forBase(), new Inventory(null), offset, mark));
    }

    private void requireBesides(long memory) {
        account.need(decoder.memory() + assembly.memory() + memory);
        hold(memory);
    }

    private long ofBase() {
        return (base == null ? 0 : base.memory()) + (splice == null ? 0 : splice.memory());
    }

    /** Makes room for the decoder and a step of this length, giving up coded runs that may never be asked for. */
    private void requireMemory(long stepLength) {
        // A step's payload is joined beside its output.
        long besides = ofBase() + assembly.memory() + (2 * stepLength);
        if (!account.fits(decoder.memory() + besides)) {
            decoder.shed(Use.REPEATS.ceiling(limits.memory()));
        }
        account.need(decoder.memory() + besides);
        hold(stepLength);
    }

    private void hold(long coming) {
        long unplanned = parser.memory() + upcoming.memory();
        long inSteps = assembly.alive() + coming;
        // What has been lent is mostly a part of the block.
        account.hold(ofBase() + unplanned + inSteps + decoder.lasting() + Math.max(decoder.ofBlock(), lent));
    }
}
