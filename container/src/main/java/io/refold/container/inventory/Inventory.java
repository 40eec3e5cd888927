package io.refold.container.inventory;

import io.refold.container.transform.Description;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns the steps of a file, in the order they are stored, into totals and, if wanted, a tree of entries. */
public final class Inventory {
    /** What is known of one depth. */
    private static final class Level {
        /** Entries that no outer step has taken yet. */
        final Deque<Entry> unclaimed = new ArrayDeque<>();

        @Nullable
        Entry latest;

        long produced;
        long consumed;
    }

    private final @Nullable Consumer<Entry> listener;
    private final List<Level> levels = new ArrayList<>();
    private final Tally total = new Tally();
    private Tally pending = new Tally();
    private long committedUpTo;

    /** What the pending steps come to if they are revoked: one reason for each outermost entry, which hides the rest. */
    private Tally ifRevoked = new Tally();

    private long pendingOutermost;

    /** The last outermost entry, if it is a header whose data may hold more. */
    private @Nullable Entry header;

    /** A bit for each depth that has had a step. Without it, a step that continues a stored start counts too. */
    private long countedDepths;

    private long committedDepths;

    /** The listener gets each outermost entry once it is whole. */
    public Inventory(@Nullable Consumer<Entry> listener) {
        this.listener = listener;
    }

    /** Returns the totals up to the last {@link #commit}. */
    public Tally total() {
        return total;
    }

    public boolean isListing() {
        return listener != null;
    }

    /** Goes on with all that another inventory has counted and listed. Both must have come to an end. */
    public void append(Inventory later, List<Entry> listed) {
        Level top = level(0);
        total.add(later.total);
        for (Entry entry : listed) {
            entry.position += top.produced;
            Objects.requireNonNull(listener).accept(entry);
        }
        top.produced += later.level(0).produced;
        committedUpTo = top.produced;
    }

    public void literal(int depth, int length) {
        level(depth).produced += length;
    }

    public void skip(int depth, int payloadLength) {
        Level inner = level(depth + 1);
        inner.consumed += payloadLength;
        while (!inner.unclaimed.isEmpty() && inner.unclaimed.getFirst().position < inner.consumed) {
            inner.unclaimed.removeFirst();
        }
    }

    public void step(int depth, Description description, int length, int payloadLength, int codedLength) {
        if (description.deflate()) {
            pending.deflateBytes += length;
            pending.plainBytes += payloadLength;
            pending.correctionBytes += codedLength;
        }
        boolean firstAtDepth = ((countedDepths >> depth) & 1) == 0;
        countedDepths |= 1L << depth;
        if (firstAtDepth || !description.continues()) {
            Tally.count(pending.formats, description.format(), 1);
            pendingOutermost += depth == 0 ? 1 : 0;
            if (description.deflate()) {
                Tally.count(pending.encoders, description.method(), 1);
            }
        }
        Level level = level(depth);
        if (listener != null) {
            Entry entry = level.latest;
            // Another format may have come between, as a cross-reference stream does in a linearised PDF's body.
            if (entry == null
                    || !description.continues()
                    || !(description.deflate() || description.format().equals(entry.description.format()))) {
                entry = begin(level, description);
            }
            level.latest = entry;
            claim(entry, level(depth + 1), payloadLength);
            entry.length += length;
            entry.codedLength += codedLength;
        }
        level.produced += length;
    }

    /** Lists a stream that stays literal. Its bytes follow as a {@link #literal}. */
    public void leftAlone(int depth, Description description, int length, String reason) {
        Tally.count(pending.reasons, reason, 1);
        if (depth == 0) {
            Tally.count(ifRevoked.reasons, reason, 1);
        }
        if (listener != null) {
            Level level = level(depth);
            Entry entry = begin(level, description);
            entry.length = length;
            entry.reason = reason;
            level.latest = null;
        }
    }

    public void fault() {
        total.faults++;
    }

    /** Drops what is known of the inner depths, whose queues have been emptied. */
    public void restart() {
        levels.subList(Math.min(1, levels.size()), levels.size()).clear();
    }

    /** Says that the steps since the last commit were not stored after all. */
    public void revoke(String reason) {
        if (pendingOutermost > 0) {
            Tally.count(ifRevoked.reasons, reason, pendingOutermost);
            pendingOutermost = 0;
        }
        pending = new Tally();
        pending.add(ifRevoked);
        countedDepths = committedDepths;
        for (Entry entry : level(0).unclaimed) {
            if (entry.position >= committedUpTo && entry.reason.isEmpty()) {
                entry.reason = reason;
                entry.children.clear();
                level(0).latest = null;
            }
        }
    }

    /** Counts the steps so far, and lists what they complete: everything, if this is the end. */
    public void commit(boolean end) {
        total.add(pending);
        pending = new Tally();
        ifRevoked = new Tally();
        pendingOutermost = 0;
        Level top = level(0);
        committedUpTo = top.produced;
        committedDepths = countedDepths;
        top.latest = end ? null : top.latest;
        while (listener != null
                && !top.unclaimed.isEmpty()
                && !top.unclaimed.getFirst().equals(top.latest)) {
            Entry entry = top.unclaimed.removeFirst();
            if (header == null || !header.adopt(entry)) {
                listHeader();
                if (entry.description.covers() > 0) {
                    header = entry;
                } else {
                    listener.accept(entry);
                }
            }
        }
        if (end) {
            listHeader();
        }
    }

    private void listHeader() {
        if (listener != null && header != null) {
            listener.accept(header);
        }
        header = null;
    }

    private static Entry begin(Level level, Description description) {
        Entry entry = new Entry(description, level.produced);
        level.unclaimed.addLast(entry);
        return entry;
    }

    private static void claim(Entry parent, Level inner, int payloadLength) {
        long origin = inner.consumed - parent.payloadLength;
        inner.consumed += payloadLength;
        parent.payloadLength += payloadLength;
        while (!inner.unclaimed.isEmpty() && inner.unclaimed.getFirst().position < inner.consumed) {
            Entry child = inner.unclaimed.removeFirst();
            child.position -= origin;
            parent.addChild(child);
        }
    }

    private Level level(int depth) {
        while (levels.size() <= depth) {
            levels.add(new Level());
        }
        return levels.get(depth);
    }
}
