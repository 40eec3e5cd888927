package io.refold.container.pack;

import io.refold.container.inventory.Inventory;
import io.refold.container.pack.Boundaries.Sequel;
import io.refold.container.scan.Settings;
import io.refold.container.work.Task;
import io.refold.container.work.Workers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Judges spans in order. A span goes into the file as its blocks, or as its original bytes if those are smaller or it
 * has failed a check. That is why no file grows.
 *
 * <p>A stored span ends the restorer's state, so the next steps mostly have to wait for the verdict. They need not after
 * the end of a frame, nor after a span that is <i>trusted</i>. Steps may be built on such a span up to a fixed
 * <i>lead</i>. If it turns out not to gain, it is judged as one with all that the lead allows, so no verdict depends on how
 * soon a task has ended.
 */
final class Verdicts implements AutoCloseable {
    /** The framing of an original block that may follow, which a kept span must leave room for. */
    private static final int RESERVE = 10;

    private final Settings settings;
    private final Workers workers;
    private final Inventory inventory;
    private final FileWriter file;
    private final long lead;

    /** The spans that have ended with their frames or on trust, and wait for their verdicts. */
    private final Deque<Span> ended = new ArrayDeque<>(2);

    private @Nullable BaseIndex nextBase;

    Verdicts(Settings settings, Workers workers, Inventory inventory, FileWriter file, long lead) {
        this.settings = settings;
        this.workers = workers;
        this.inventory = inventory;
        this.file = file;
        this.lead = lead;
    }

    static boolean gains(Span span) {
        return !span.faulty && span.packedLength() < span.original.length();
    }

    /** Takes a span that is to be judged in its turn. */
    void defer(Span span) {
        ended.addLast(span);
    }

    boolean areAllIn() {
        return ended.isEmpty();
    }

    /** Has the frames after the next end of a frame name another base. */
    void nameBaseNext(BaseIndex base) {
        nextBase = base;
    }

    /** Adds up something of the spans that wait. */
    long sum(ToLongFunction<Span> amount) {
        long sum = 0;
        for (Span span : ended) {
            sum += amount.applyAsLong(span);
        }
        return sum;
    }

    /** Tells whether so much has been built on a span that the open one has to stay empty until its verdict. */
    boolean isLeadUsedUp(Span open) {
        long built = sum(span -> span.encoder.equals(open.encoder) ? span.original.length() + span.weight : 0);
        return built > 0 && built >= lead;
    }

    /**
     * Judges the spans that are ready, and returns the one that is open from now on. That is another than before only if
     * trusted spans have not gained, which are then one span that needs its verdict at once.
     */
    Span judgeReady(Span open) {
        for (Span first = ended.peekFirst();
                first != null && first.unfinished(workers) == null;
                first = ended.peekFirst()) {
            if (first.sequel.endsStream() || gains(first)) {
                judgeFirst(open);
            } else if (unfinished() != null || (first.encoder.equals(open.encoder) && !isLeadUsedUp(open))) {
                break;
            } else if (!joinFirst().sequel.endsStream()) {
                assert open.original.length() == 0 && open.reports.isEmpty();
                return ended.removeFirst();
            }
        }
        return open;
    }

    /** Returns the first task that the spans still wait for. */
    @Nullable
    Task unfinished() {
        for (Span span : ended) {
            Task task = span.unfinished(workers);
            if (task != null) {
                return task;
            }
        }
        return null;
    }

    /** Tells whether a span within a frame should be kept. {@code longest} says that it cannot go on. */
    boolean pays(Span span, boolean longest) {
        long length = span.original.length();
        // A little growth is borne, since it keeps the window in which later bytes may find these again. But a reader
        // has to hold that window, so the span first goes on for as long as it can, in case the file ends.
        long allowance = longest || span.surplus > 0 ? length / 10_000 : 0;
        return !settings.compresses()
                || span.packedLength() <= length + allowance + Math.min(span.surplus, file.credit() - RESERVE);
    }

    /** Carries out the verdict on the oldest span that has had none. */
    void write(Span span, boolean kept) {
        if (kept) {
            file.addBlocks(span.blocks, span.original);
        } else {
            file.addOriginal(span.original);
            inventory.revoke(span.faulty ? "failed verification" : Payoff.WOULD_NOT_SHRINK);
            span.encoder.close();
        }
        if (span.faulty) {
            inventory.fault();
        }
        inventory.commit(span.sequel == Sequel.NOTHING);
    }

    /** No task may be running. */
    @Override
    public void close() {
        ended.forEach(span -> span.encoder.close());
        ended.clear();
    }

    private void judgeFirst(Span open) {
        Span first = ended.removeFirst();
        boolean smaller = first.packedLength() < FileWriter.storedLength(first.original.length());
        write(first, !first.faulty && (smaller || !settings.compresses()));
        if (first.sequel == Sequel.NEXT_FRAME) {
            file.endFrame();
            if (nextBase != null) {
                file.nameBase(nextBase.name());
                nextBase = null;
            }
        }
        hearReports(Objects.requireNonNullElse(ended.peekFirst(), open));
    }

    /** Joins the first span with all that were built on it, and returns it. */
    private Span joinFirst() {
        Span first = ended.removeFirst();
        while (!first.sequel.endsStream() && !ended.isEmpty()) {
            hearReports(ended.getFirst());
            first.absorb(ended.removeFirst());
        }
        ended.addFirst(first);
        return first;
    }

    private void hearReports(Span next) {
        next.reports.forEach(report -> report.accept(inventory));
        next.reports.clear();
    }
}
