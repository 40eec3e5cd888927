package io.refold.container.pack;

import io.refold.container.bytes.Slice;
import io.refold.container.inventory.Inventory;
import io.refold.container.pack.Boundaries.Sequel;
import io.refold.container.restore.DryRun;
import io.refold.container.scan.Settings;
import io.refold.container.work.Claim;
import io.refold.container.work.Task;
import io.refold.container.work.Worksite;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gathers blocks into {@link Span}s, which end at the {@link Boundaries}. A span is held back until its size is known,
 * and gives way to its original bytes if those are smaller or it fails its checks. That is why no file grows.
 *
 * <p>It is either <i>open</i>, and takes steps, or <i>encoding</i> a block on some thread, which then owns the span and
 * the encoder until {@link #settle}. A stored span or a new frame ends the restorer's state, and so the generation.
 */
final class SpanWriter implements AutoCloseable {
    /** The framing of an original block that may follow, which a kept span must leave room for. */
    private static final int RESERVE = 10;

    /** A span that loses less than this goes on, since storing it would empty the window that later bytes gain from. */
    private static final double NEAR_MISS = 1.15;

    private final Settings settings;
    private final Worksite site;
    private final Inventory inventory;
    private final FileWriter file;
    private final Claim claim;
    private final Boundaries boundaries;
    private BlockEncoder encoder;
    private @Nullable BaseIndex nextBase;
    private Span span = new Span();
    private RepeatFinder repeats;
    private BlockBuilder block;
    private DryRun dryRun = new DryRun();
    private long surplus;
    private Sequel sequel = Sequel.SAME_SPAN;
    private @Nullable Task encoding;
    private int generation;

    SpanWriter(Settings settings, Worksite site, Inventory inventory, FileWriter file, @Nullable BaseIndex base) {
        this.settings = settings;
        this.site = site;
        this.inventory = inventory;
        this.file = file;
        encoder = new BlockEncoder(settings, site, base);
        claim = site.newClaim();
        boundaries = new Boundaries(settings);
        repeats = new RepeatFinder(settings.plan());
        block = new BlockBuilder(repeats);
    }

    Boundaries boundaries() {
        return boundaries;
    }

    BlockBuilder block() {
        return block;
    }

    /** Lets the dry run follow a step, unless verification is off. */
    void rehearse(Consumer<DryRun> step) {
        if (settings.verify()) {
            step.accept(dryRun);
        }
    }

    /** Returns the memory of the open span. */
    long memory() {
        return span.original.length() + block.weight();
    }

    /** Returns a number that changes whenever the restorer will have forgotten all earlier steps. */
    int generation() {
        return generation;
    }

    /** Returns the task that must be done and {@link #settle}d before more is added, if there is one. */
    @Nullable
    Task encoding() {
        return encoding;
    }

    /** Ends the frame as soon as possible, and has the next ones packed against another part of the base. */
    void switchBase(BaseIndex base) {
        nextBase = base;
        boundaries.endFrameSoon();
    }

    /** Notes the bytes that the outermost steps added since the last call restore. */
    void cover(Slice bytes) {
        span.original.add(bytes);
        rehearse(run -> run.expect(bytes));
        boundaries.cover(bytes.length());
    }

    /**
     * Ends the span if it is full, and tells whether it did. To be called between outermost steps.
     *
     * @param queued how many bytes have been made at inner depths for steps still to come
     */
    boolean endSpanIfFull(long queued) {
        Sequel next = boundaries.afterStep(span, block.weight(), queued);
        if (next == null) {
            return false;
        }
        surplus = queued;
        encode(next);
        return true;
    }

    /** Ends the block in the middle of an outermost step if it is time to, and tells whether it did. */
    boolean endBlockIfOverfull() {
        boolean overfull = boundaries.isOverfull(block.weight());
        if (overfull) {
            encode(Sequel.SAME_SPAN);
        }
        return overfull;
    }

    void endFile() {
        surplus = 0;
        encode(Sequel.NOTHING);
    }

    void settle() {
        encoding = null;
        if (sequel != Sequel.SAME_SPAN) {
            judgeSpan();
        }
        block = new BlockBuilder(repeats);
        claim.resize(lastingMemory(0, false));
    }

    @Override
    public void close() {
        encoder.close();
    }

    private void encode(Sequel next) {
        sequel = next;
        BlockBuilder full = block;
        span.weight += full.weight();
        boundaries.blockEnded();
        boolean last = next == Sequel.NEXT_FRAME || next == Sequel.NOTHING;
        long digest = dryRun.endBlock();
        // The block is there as steps, compressed, and decompressed again.
        claim.resize(lastingMemory(full.weight(), last) + (2 * full.weight()));
        encoding = site.workers().submitFirst(full.weight(), () -> {
            try {
                if (full.weight() > 0 && !span.faulty) {
                    span.blocks.add(encoder.encode(full, last, digest));
                }
            } catch (CancellationException e) {
                throw e;
            } catch (RuntimeException e) {
                Jobs.report(e);
                span.faulty = true;
            }
        });
    }

    private void judgeSpan() {
        if (!span.faulty && !dryRun.isSound()) {
            Jobs.report(new IllegalStateException("the steps written do not make the original"));
            span.faulty = true;
        }
        if (span.faulty) {
            inventory.fault();
            storeSpan("failed verification");
        } else if (pays()) {
            file.addBlocks(span.blocks, span.original);
            endSpan(sequel == Sequel.NEXT_SPAN);
        } else if (sequel == Sequel.NEXT_SPAN
                && span.packedLength() < NEAR_MISS * span.original.length()
                && !boundaries.isLongest(span)) {
            span.weight = 0;
        } else {
            storeSpan(Payoff.WOULD_NOT_SHRINK);
        }
    }

    private void storeSpan(String reason) {
        file.addOriginal(span.original);
        inventory.revoke(reason);
        endSpan(false);
    }

    private void endSpan(boolean stateGoesOn) {
        inventory.commit(sequel == Sequel.NOTHING);
        span = new Span();
        if (!stateGoesOn) {
            encoder.close();
            repeats = new RepeatFinder(settings.plan());
            dryRun = new DryRun();
            generation++;
        }
        if (sequel == Sequel.NEXT_FRAME) {
            file.endFrame();
            boundaries.frameEnded();
            if (nextBase != null) {
                encoder = new BlockEncoder(settings, site, nextBase);
                file.nameBase(nextBase.name());
                nextBase = null;
            }
        }
    }

    /** The check keeps the recent coded runs a second time. */
    private long lastingMemory(long nextWeight, boolean last) {
        return span.packedLength() + (2 * repeats.memory()) + encoder.memory(nextWeight, last);
    }

    private boolean pays() {
        long length = span.original.length();
        if (!settings.compresses()) {
            return true;
        } else if (sequel != Sequel.NEXT_SPAN) {
            return span.packedLength() < FileWriter.storedLength(length);
        }
        // A little growth is borne, since it keeps the window in which later bytes may find these again. But a reader
        // has to hold that window, so the span first goes on for as long as it can, in case the file ends.
        long allowance = boundaries.isLongest(span) || surplus > 0 ? length / 10_000 : 0;
        return span.packedLength() <= length + allowance + Math.min(surplus, file.credit() - RESERVE);
    }
}
