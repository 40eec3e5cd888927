package io.refold.container.format.deflate.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.scan.Effort;
import io.refold.container.scan.Job;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Settings;
import io.refold.container.scan.Workbench;
import io.refold.container.transform.Description;
import io.refold.container.transform.Transform;
import io.refold.container.work.Pool;
import io.refold.core.unfold.Corrections;
import io.refold.core.unfold.Search;
import io.refold.core.unfold.Segment;
import io.refold.core.unfold.Unfolder;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds a segment's encoder and codes its corrections.
 *
 * @param stream the compressed bytes, if the segment is all of a stream; else null
 */
record DeflateJob(Segment segment, @Nullable Slice stream, Transform transform, byte[] recipe) implements Job {
    private static final Pool<Unfolder> UNFOLDERS = new Pool<>(Unfolder::new);

    @Override
    public Outcome run(Workbench bench) {
        Corrections previous = bench.hint(Corrections.class);
        Supplier<Optional<Corrections>> work = () -> unfold(previous, bench);
        long hint = previous == null ? -1 : previous.hintCode();
        Optional<Corrections> corrections =
                stream == null ? work.get() : bench.recall(DeflateJob.class, hint, List.of(stream), work);
        if (corrections.isEmpty()) {
            Description found = transform.describe(Slice.of(recipe), Slice.EMPTY);
            return Outcome.declined(Description.named(found.format(), found.name()), DeflateReader.TOO_SLOW);
        }
        bench.leaveHint(corrections.get());
        return Outcome.unfolded(transform, recipe, corrections.get().bytes());
    }

    private Optional<Corrections> unfold(@Nullable Corrections previous, Workbench bench) {
        Settings settings = bench.settings();
        int maxChain = settings.maxChain();
        // Learning a stream takes longer than the deepest replay, so a cap on those rules it out too.
        boolean learns = settings.affords(Effort.UNKNOWN_ENCODERS) && maxChain >= Unfolder.DEFAULT_MAX_CHAIN;
        // Where nothing is compressed, the corrections are all that can be saved on.
        boolean thorough = settings.affords(Effort.THOROUGH_TRIALS) || !settings.compresses();
        Unfolder unfolder = UNFOLDERS.take();
        Corrections corrections = unfolder.unfold(
                segment, previous, new Search(maxChain, learns, thorough), bench.workers()::checkCancelled);
        UNFOLDERS.give(unfolder);
        return Optional.ofNullable(corrections);
    }
}
