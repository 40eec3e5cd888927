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
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Gathers blocks into {@link Span}s, which end at the {@link Boundaries}. A span is held back until its size is known,
 * and gives way to its original bytes if those are smaller or it fails its checks. That is why no file grows.
 *
 * <p>A stored span or a new frame ends the restorer's state, and so the generation. So within a frame the next steps
 * have to wait for the verdict on a span. After a frame they need not, and the span is judged later, in its turn.
 *
 * <p>Stretches could not be compressed side by side like that. So once a span of them has gained, the next are
 * <i>trusted</i>: steps go on without their verdicts, up to a fixed <i>lead</i>. A trusted span that does not gain is
 * judged as one with all that the lead allows after it, so no verdict depends on how soon a task has ended.
 */
final class SpanWriter implements AutoCloseable {
    /** The framing of an original block that may follow, which a kept span must leave room for. */
    private static final int RESERVE = 10;

    /** A span that loses less than this goes on, since storing it would empty the window that later bytes gain from. */
    private static final double NEAR_MISS = 1.15;

    /** About the plain text of a frame, so that each further thread can compress one. */
    private static final int HEADWAY_PER_THREAD = 32 << 20;

    /** With stretches a thread needs only a block and its original bytes, and the next at hand. */
    private static final int BLOCKS_PER_THREAD = 3;

    private final Settings settings;
    private final Worksite site;
    private final Inventory inventory;
    private final FileWriter file;
    private final Claim claim;
    private final Boundaries boundaries;
    private final Backends backends;
    private final boolean stretches;

    /** How much may wait for the encoders, if the steps need no verdict. */
    private final long headway;

    /** The spans that have ended with their frames or on trust, and wait for their verdicts. */
    private final Deque<Span> ended = new ArrayDeque<>(2);

    private @Nullable BaseIndex base;
    private @Nullable BaseIndex nextBase;
    private Span span;
    private RepeatFinder repeats;
    private BlockBuilder block;
    private DryRun dryRun = new DryRun();
    private boolean trusted;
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
        this.file = file;
        this.base = base;
        claim = site.newClaim();
        boundaries = new Boundaries(settings);
        backends = new Backends(settings, site, base);
        stretches = backends.stretches();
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

    /** Returns a number that changes whenever the restorer will have forgotten all earlier steps. */
    int generation() {
        return generation;
    }

    /** Tells the inventory something of the open span, as soon as the verdicts on all earlier ones are in. */
    void report(Consumer<Inventory> report) {
        if (ended.isEmpty()) {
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
        Task first = judgeEnded();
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
        ended.forEach(earlier -> earlier.encoder.close());
        ended.clear();
    }

    private boolean mayGoOn(long free) {
        boolean needsVerdict = stretches ? span.sequel == Sequel.NEXT_SPAN : !boundaries.framesAreSpans();
        if (finishing || base != null || needsVerdict || isLeadUsedUp()) {
            return false;
        }
        long waiting = span.unencoded();
        for (Span earlier : ended) {
            waiting += earlier.original.length() + earlier.unencoded();
        }
        // A further stream that is not made of stretches may come to need the whole share of the back end.
        Plan plan = settings.plan();
        long backEnd = stretches
                ? backends.stretchMemory(2L * settings.blockSize())
                : plan.share(Backends.use(settings.backend())) - span.encoder.memory();
        return waiting < headway && backEnd + plan.share(Use.BLOCKS) <= free;
    }

    /** Tells whether so much has been built on a span that the next steps have to wait for its verdict. */
    private boolean isLeadUsedUp() {
        long built = 0;
        for (Span earlier : ended) {
            built += earlier.encoder.equals(span.encoder) ? earlier.original.length() + earlier.weight : 0;
        }
        return built >= backends.lead();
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
        claim.resize(
                before + span.encoder.memory() + (2 * full.weight()) + span.encoder.memoryWhileEncoding(full.weight()));
        span.encode(full, digest);
        busy = true;
        block = new BlockBuilder(repeats);
        if (next.endsStream()) {
            ended.addLast(span);
            boundaries.frameEnded();
            base = nextBase == null ? base : nextBase;
            restart();
        } else if (next == Sequel.NEXT_SPAN && trusted) {
            ended.addLast(span);
            span = span.next();
        }
        hold();
    }

    /** Returns the first task that the spans still wait for, if one is left. */
    private @Nullable Task judgeEnded() {
        for (Span first = ended.peekFirst(); first != null; first = ended.peekFirst()) {
            Task unfinished = first.unfinished(site.workers());
            if (unfinished != null) {
                return unfinished;
            } else if (first.sequel.endsStream() || gains(first)) {
                judgeFirst();
                continue;
            }
            Task later = firstUnfinished();
            if (later != null || (first.encoder.equals(span.encoder) && !isLeadUsedUp())) {
                return later;
            }
            withdrawTrust();
        }
        return null;
    }

    private void judgeFirst() {
        Span first = ended.removeFirst();
        boolean smaller = first.packedLength() < FileWriter.storedLength(first.original.length());
        write(first, !first.faulty && (smaller || !settings.compresses()));
        if (first.sequel == Sequel.NEXT_FRAME) {
            file.endFrame();
            nameNextBase();
        }
        catchUp(Objects.requireNonNullElse(ended.peekFirst(), span));
    }

    /** Joins the first span with all that were built on it. Unless they end their stream, it is the open span again. */
    private void withdrawTrust() {
        Span doubted = ended.removeFirst();
        while (!doubted.sequel.endsStream() && !ended.isEmpty()) {
            catchUp(ended.getFirst());
            doubted.absorb(ended.removeFirst());
        }
        if (doubted.sequel.endsStream()) {
            ended.addFirst(doubted);
        } else {
            assert span.original.length() == 0 && span.reports.isEmpty() && block.weight() == 0;
            span = doubted;
            trusted = false;
        }
    }

    private @Nullable Task firstUnfinished() {
        for (Span earlier : ended) {
            Task unfinished = earlier.unfinished(site.workers());
            if (unfinished != null) {
                return unfinished;
            }
        }
        return null;
    }

    private void catchUp(Span next) {
        next.reports.forEach(report -> report.accept(inventory));
        next.reports.clear();
    }

    private static boolean gains(Span judged) {
        return !judged.faulty && judged.packedLength() < judged.original.length();
    }

    private void judgeOpen() {
        if (!span.faulty && pays()) {
            write(span, true);
            trusted = span.encoder.isStretched() && gains(span);
            span = span.next();
        } else if (!span.faulty
                && span.packedLength() < NEAR_MISS * span.original.length()
                && !boundaries.isLongest(span)) {
            span.weight = 0;
            span.sequel = Sequel.SAME_SPAN;
        } else {
            write(span, false);
            span.encoder.close();
            restart();
        }
    }

    private void write(Span judged, boolean kept) {
        if (kept) {
            file.addBlocks(judged.blocks, judged.original);
        } else {
            file.addOriginal(judged.original);
            inventory.revoke(judged.faulty ? "failed verification" : Payoff.WOULD_NOT_SHRINK);
        }
        if (judged.sequel.endsStream()) {
            judged.encoder.close();
        }
        if (judged.faulty) {
            inventory.fault();
        }
        inventory.commit(judged.sequel == Sequel.NOTHING);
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

    private void nameNextBase() {
        if (nextBase != null) {
            file.nameBase(nextBase.name());
            nextBase = null;
        }
    }

    private void hold() {
        claim.resize(lastingMemory());
    }

    /** The check keeps the recent coded runs a second time. */
    private long lastingMemory() {
        long memory = span.memory() + (2 * repeats.memory());
        for (Span earlier : ended) {
            memory += earlier.original.length() + earlier.memory();
        }
        return memory;
    }

    private boolean pays() {
        long length = span.original.length();
        if (!settings.compresses()) {
            return true;
        }
        // A little growth is borne, since it keeps the window in which later bytes may find these again. But a reader
        // has to hold that window, so the span first goes on for as long as it can, in case the file ends.
        long allowance = boundaries.isLongest(span) || span.surplus > 0 ? length / 10_000 : 0;
        return span.packedLength() <= length + allowance + Math.min(span.surplus, file.credit() - RESERVE);
    }
}
