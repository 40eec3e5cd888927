package io.refold.container.pack;

import io.refold.container.bytes.Slice;
import io.refold.container.inventory.Inventory;
import io.refold.container.pack.Boundaries.Sequel;
import io.refold.container.restore.DryRun;
import io.refold.container.scan.Settings;
import io.refold.container.work.Claim;
import io.refold.container.work.Plan;
import io.refold.container.work.Task;
import io.refold.container.work.Use;
import io.refold.container.work.Worksite;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Gathers blocks into {@link Span}s, which end at the {@link Boundaries} and are held back for their {@link Verdicts}.
 * It tells the writer of steps when to wait, for a verdict or because the encoders have enough to do.
 */
final class SpanWriter implements AutoCloseable {
    /** A span that loses less than this goes on, since storing it would empty the window that later bytes gain from. */
    private static final double NEAR_MISS = 1.15;

    /** About the plain text of a frame, so that each further thread can compress one. */
    private static final int HEADWAY_PER_THREAD = 32 << 20;

    /** With stretches a thread needs only a block and its original bytes, and the next at hand. */
    private static final int BLOCKS_PER_THREAD = 3;

    private final Settings settings;
    private final Worksite site;
    private final Inventory inventory;
    private final Verdicts verdicts;
    private final Claim claim;
    private final Boundaries boundaries;
    private final Backends backends;
    private final boolean stretches;
    private final int threads;

    /** How much may wait for the encoders, if the steps need no verdict. */
    private final long headway;

    private @Nullable BaseIndex base;
    private @Nullable BaseIndex nextBase;
    private Span span;
    private RepeatFinder repeats;
    private BlockBuilder block;
    private DryRun dryRun = new DryRun();

    /** Whether the next span is trusted, as it is after stretches have gained. Else they could not overlap. */
    private boolean trusted;

    private long latestStretch;
    private int generation;
    private boolean finishing;

    /** Whether a block has been started since all were last found to be done. */
    private boolean busy;

    SpanWriter(
            Settings settings,
            Worksite site,
            int threads,
            Inventory inventory,
            FileWriter file,
            @Nullable BaseIndex base) {
        this.settings = settings;
        this.site = site;
        this.inventory = inventory;
        this.base = base;
        claim = site.newClaim();
        boundaries = new Boundaries(settings);
        backends = new Backends(settings, site, base);
        verdicts = new Verdicts(settings, site.workers(), inventory, file, backends.lead());
        stretches = backends.stretches();
        this.threads = threads;
        headway = (threads - 1L) * (stretches ? (long) BLOCKS_PER_THREAD * settings.blockSize() : HEADWAY_PER_THREAD);
        span = new Span(new BlockEncoder(settings, site, base));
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

    /** Returns how much more memory it would take to give each thread a stretch like the latest. */
    long wantedMemory() {
        return Math.max((threads * latestStretch) - span.encodingMemory() - verdicts.sum(Span::encodingMemory), 0);
    }

    /** Returns a number that changes whenever the restorer will have forgotten all earlier steps. */
    int generation() {
        return generation;
    }

    /** Tells the inventory something of the open span, as soon as the verdicts on all earlier ones are in. */
    void report(Consumer<Inventory> report) {
        if (verdicts.areAllIn()) {
            report.accept(inventory);
        } else {
            span.reports.add(report);
        }
    }

    /**
     * Judges the spans that are ready, and returns a task that has to end before more steps are added, if there is one.
     *
     * @param free how much of the memory limit nothing has claimed
     */
    @Nullable
    Task blocker(LongSupplier free) {
        if (!busy) {
            return null;
        }
        // Asking first makes sure that a span whose last task ends meanwhile is not left without its verdict.
        Task first = verdicts.unfinished();
        span = verdicts.judgeReady(span);
        Task own = span.unfinished(site.workers());
        first = first == null ? own : first;
        if (first == null && span.sequel == Sequel.NEXT_SPAN) {
            judgeOpen();
        }
        busy = first != null;
        hold();
        return first == null || mayGoOn(free.getAsLong()) ? null : first;
    }

    /** Ends the frame as soon as possible, and has the next ones packed against another part of the base. */
    void switchBase(BaseIndex base) {
        nextBase = base;
        verdicts.nameBaseNext(base);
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
        span.surplus = queued;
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
        finishing = true;
        encode(Sequel.NOTHING);
    }

    /** No task may be running. */
    @Override
    public void close() {
        span.encoder.close();
        verdicts.close();
    }

    private boolean mayGoOn(long free) {
        boolean needsVerdict = stretches ? span.sequel == Sequel.NEXT_SPAN : !boundaries.framesAreSpans();
        if (finishing || base != null || needsVerdict || verdicts.isLeadUsedUp(span)) {
            return false;
        }
        long waiting = span.unencoded() + verdicts.sum(ended -> ended.original.length() + ended.unencoded());
        // A further stream that is not made of stretches may come to need the whole share of the back end.
        Plan plan = settings.plan();
        long backEnd = stretches
                ? backends.stretchMemory(2L * settings.blockSize())
                : plan.share(Backends.use(settings.backend())) - span.encoder.memory();
        return waiting < headway && backEnd + plan.share(Use.BLOCKS) <= free;
    }

    private void encode(Sequel next) {
        BlockBuilder full = block;
        long digest = dryRun.endBlock();
        long before = lastingMemory() - span.encoder.memory();
        span.sequel = next;
        span.weight += full.weight();
        span.encoder.expect(full.weight(), next.endsStream());
        boundaries.blockEnded();
        if (next != Sequel.SAME_SPAN && !span.faulty && !dryRun.isSound()) {
            span.fail(new IllegalStateException("the steps written do not make the original"));
        }
        latestStretch = span.encoder.memoryWhileEncoding(full);
        claim.resize(before + span.encoder.memory() + (2 * full.weight()) + latestStretch);
        span.encode(full, digest);
        busy = true;
        block = new BlockBuilder(repeats);
        if (next.endsStream()) {
            verdicts.defer(span);
            boundaries.frameEnded();
            base = nextBase == null ? base : nextBase;
            restart();
        } else if (next == Sequel.NEXT_SPAN && trusted) {
            verdicts.defer(span);
            span = span.next();
        }
        hold();
    }

    private void judgeOpen() {
        boolean longest = boundaries.isLongest(span);
        trusted = false;
        if (!span.faulty && verdicts.pays(span, longest)) {
            verdicts.write(span, true);
            trusted = span.encoder.isStretched() && Verdicts.gains(span);
            span = span.next();
        } else if (!span.faulty && span.packedLength() < NEAR_MISS * span.original.length() && !longest) {
            span.weight = 0;
            span.sequel = Sequel.SAME_SPAN;
        } else {
            verdicts.write(span, false);
            restart();
        }
    }

    /** Begins a generation. */
    private void restart() {
        span = new Span(new BlockEncoder(settings, site, base));
        repeats = new RepeatFinder(settings.plan());
        block = new BlockBuilder(repeats);
        dryRun = new DryRun();
        trusted = false;
        generation++;
    }

    private void hold() {
        claim.resize(lastingMemory());
    }

    /** The check keeps the recent coded runs a second time. */
    private long lastingMemory() {
        return span.memory() + (2 * repeats.memory()) + verdicts.sum(ended -> ended.original.length() + ended.memory());
    }
}
