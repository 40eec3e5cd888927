package io.refold.container.format.deflate.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.scan.Effort;
import io.refold.container.scan.Job;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Workbench;
import io.refold.container.transform.Transform;
import io.refold.container.work.Pool;
import io.refold.core.unfold.Corrections;
import io.refold.core.unfold.Segment;
import io.refold.core.unfold.Unfolder;

/** Finds a segment's encoder and codes its corrections. */
record DeflateJob(Segment segment, Transform transform, byte[] recipe) implements Job {
    private static final Pool<Unfolder> UNFOLDERS = new Pool<>(Unfolder::new);

    @Override
    public Outcome run(Workbench bench) {
        Unfolder unfolder = UNFOLDERS.take();
        Corrections previous = bench.hint(Corrections.class);
        int maxChain = bench.settings().maxChain();
        // Learning a stream takes longer than the deepest replay, so a cap on those rules it out too.
        boolean learns = bench.settings().affords(Effort.UNKNOWN_ENCODERS) && maxChain >= Unfolder.DEFAULT_MAX_CHAIN;
        Corrections corrections =
                learns ? unfolder.unfold(segment, previous, maxChain) : unfolder.replay(segment, previous, maxChain);
        UNFOLDERS.give(unfolder);
        if (corrections == null) {
            return Outcome.declined(
                    transform.describe(Slice.of(recipe), Slice.EMPTY).format(), DeflateReader.TOO_SLOW);
        }
        bench.leaveHint(corrections);
        return Outcome.unfolded(transform, recipe, corrections.bytes());
    }
}
