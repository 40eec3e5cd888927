package io.refold.container.transform;

import io.refold.container.bytes.Slice;
import io.refold.container.work.Cancellation;
import io.refold.container.work.JobMemory;
import io.refold.container.work.Worksite;
import java.util.function.LongConsumer;

/**
 * What a step is folded from.
 *
 * @param recipe small facts, which the block's compressor sees
 * @param coded bytes that are entropy-coded already, and bypass it
 * @param columns the block's columns; only for a transform that {@link Transform#readsColumns reads} them
 * @param payload bytes from one depth down, where they may have been unfolded in turn
 * @param history how many bytes just before {@code payload} in its array are the end of the previous payload
 * @param ledger this depth's notes; only for a transform that {@link Transform#readsLedger reads} them, unchanged
 * @param site for forking, reserving memory and noticing cancellation
 * @param charge takes work beyond what the output's length stands for, in bytes, before it is done; it may refuse
 */
public record Parts(
        Slice recipe,
        Slice coded,
        ColumnSource columns,
        Slice payload,
        int history,
        Ledger ledger,
        Worksite site,
        LongConsumer charge) {
    /** Makes parts whose work is not limited. */
    public Parts(
            Slice recipe, Slice coded, ColumnSource columns, Slice payload, int history, Ledger ledger, Worksite site) {
        this(recipe, coded, columns, payload, history, ledger, site, work -> {});
    }

    public Parts(Slice recipe, Slice coded, Slice payload, int history, Ledger ledger, Worksite site) {
        this(recipe, coded, ColumnSource.NONE, payload, history, ledger, site);
    }

    public Cancellation cancellation() {
        return site.cancellation();
    }

    public JobMemory jobMemory() {
        return site.jobMemory();
    }
}
