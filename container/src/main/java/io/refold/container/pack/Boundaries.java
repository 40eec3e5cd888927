package io.refold.container.pack;

import io.refold.container.bytes.Slice;
import io.refold.container.scan.Settings;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Decides where blocks, spans and frames end. It sees only sizes and bytes, so no thread can change its mind. */
final class Boundaries {
    /** What comes after a block. */
    enum Sequel {
        SAME_SPAN,
        NEXT_SPAN,
        NEXT_FRAME,
        NOTHING;

        /** Tells whether no later block continues the compressed stream, whatever becomes of this one. */
        boolean endsStream() {
            return this == NEXT_FRAME || this == NOTHING;
        }
    }

    /** A span ends whatever its steps hold once it stands for this many blocks' worth of original bytes. */
    static final int MAX_BLOCKS = 4;

    private final int blockSize;
    private final int frameSize;
    private final @Nullable Cutter cutter;
    private final NavigableSet<Long> frameEnds = new TreeSet<>();
    private long covered;
    private long frameStart;

    Boundaries(Settings settings) {
        blockSize = settings.blockSize();
        frameSize = settings.frameSize();
        cutter = settings.compresses() ? null : new Cutter();
    }

    /**
     * Tells whether each frame is one span. Then no step waits for a verdict, and so frames can be compressed side by
     * side. Longer frames are cut as other files are, since a span has to fit in memory.
     */
    boolean framesAreSpans() {
        return cutter == null && frameSize > 0 && frameSize <= (long) MAX_BLOCKS * blockSize;
    }

    /** Asks that a frame end at an offset which has not been covered yet, or after the step that lies across it. */
    void endFrameAt(long offset) {
        if (frameSize > 0 && offset > covered) {
            frameEnds.add(offset);
        }
    }

    void endFrameSoon() {
        endFrameAt(covered + 1);
    }

    /** Returns how many more original bytes a literal may add to the frame. */
    long frameRoom() {
        long asked = frameEnds.isEmpty() ? Long.MAX_VALUE : frameEnds.first();
        return frameSize == 0 ? Long.MAX_VALUE : Math.min(frameStart + frameSize, asked) - covered;
    }

    /** Returns as much of a literal as has to be written next, before the block may end. */
    Slice nextOf(Slice literal) {
        return literal.slice(0, cutter == null ? Math.min(literal.length(), blockSize) : cutter.take(literal));
    }

    /** Notes a step that has added this much to the block. */
    void passed(Slice output, long weight) {
        if (cutter != null) {
            cutter.take(output, weight);
        }
    }

    /** Notes original bytes that the steps so far restore. */
    void cover(int length) {
        covered += length;
    }

    /**
     * Returns what follows if the block is to end after an outermost step, and else null.
     *
     * @param queued how many bytes have been made at inner depths for steps still to come
     */
    @Nullable
    Sequel afterStep(Span span, long blockWeight, long queued) {
        if (frameRoom() <= 0) {
            return Sequel.NEXT_FRAME;
        }
        long weight = framesAreSpans() ? blockWeight : span.weight + blockWeight;
        boolean heavy = weight >= blockSize && queued <= span.original.length() / 4;
        if (framesAreSpans()) {
            return heavy ? Sequel.SAME_SPAN : null;
        }
        boolean cut = cutter != null && (cutter.isDue() || span.weight > 0);
        return heavy || cut || isLongest(span) ? Sequel.NEXT_SPAN : null;
    }

    /** Tells whether a block has to end even in the middle of an outermost step. */
    boolean isOverfull(long blockWeight) {
        return blockWeight >= 2L * blockSize || (cutter != null && cutter.isDue());
    }

    boolean isLongest(Span span) {
        return span.original.length() >= (long) MAX_BLOCKS * blockSize;
    }

    void blockEnded() {
        if (cutter != null) {
            cutter.cut();
        }
    }

    void frameEnded() {
        frameStart = covered;
        frameEnds.headSet(covered, true).clear();
    }
}
