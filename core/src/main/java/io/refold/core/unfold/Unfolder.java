package io.refold.core.unfold;

import io.refold.core.correction.Channel;
import io.refold.core.deflate.Block;
import io.refold.core.deflate.Dialect;
import io.refold.core.model.Choice;
import io.refold.core.model.Models;
import io.refold.core.refold.SegmentCoder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the model that predicts a segment best, and codes its corrections. Reusable, by one thread at a time. */
public final class Unfolder {
    /** Enough for every model. */
    public static final int DEFAULT_MAX_CHAIN = 4096;

    private static final Choice STORED = new Choice(Models.ZLIB, 0);
    private static final Choice STORED_64 = new Choice(Models.GENERAL, 0);

    private final SegmentCoder coder;

    public Unfolder() {
        coder = new SegmentCoder();
    }

    /**
     * Returns the corrections of any segment. They depend on nothing but the arguments.
     *
     * @param previous the result for an earlier stream of the same file, as a hint
     * @param maxChain the most positions that a replayed encoder may visit in one search
     */
    public Corrections unfold(Segment segment, @Nullable Corrections previous, int maxChain) {
        return Objects.requireNonNull(unfold(segment, previous, new Search(maxChain, true, true, false)));
    }

    /** The same, but returns null if no replay fits and the search does not learn. */
    public @Nullable Corrections unfold(Segment segment, @Nullable Corrections previous, Search search) {
        boolean classic = segment.parse().dialect == Dialect.DEFLATE;
        Candidate hint = previous == null || !classic ? null : previous.hint();
        for (Block block : segment.parse().blocks) {
            if (block.tokenCount > 0) {
                return new Estimator(coder, segment, search).estimate(hint);
            }
        }
        // Without a token there is nothing to tell encoders apart, and the hint is worth more to the next stream.
        Choice choice = !classic ? STORED_64 : segment.plainLength() == 0 ? Choice.USUAL : STORED;
        return new Corrections(
                coder.encode(segment.parse(), segment.text(), segment.historyLength(), segment.end(), choice, null),
                hint);
    }

    /** The same, and runs {@code checkCancelled} now and then, which stops the work by throwing. */
    public @Nullable Corrections unfold(
            Segment segment, @Nullable Corrections previous, Search search, Runnable checkCancelled) {
        coder.watch(checkCancelled);
        try {
            return unfold(segment, previous, search);
        } finally {
            // A pooled instance must not keep its caller alive.
            coder.watch(Channel.UNWATCHED);
        }
    }
}
