package io.refold.container.format.deflate.scan;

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
        Corrections corrections = unfolder.unfold(
                segment, bench.hint(Corrections.class), bench.settings().maxChain());
        UNFOLDERS.give(unfolder);
        bench.leaveHint(corrections);
        return Outcome.unfolded(transform, recipe, corrections.bytes());
    }
}
