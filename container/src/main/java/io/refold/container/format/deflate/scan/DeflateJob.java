package io.refold.container.format.deflate.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.scan.Effort;
import io.refold.container.scan.Job;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Settings;
import io.refold.container.scan.Workbench;
import io.refold.container.transform.Description;
import io.refold.container.transform.Transform;
import io.refold.container.work.Cancellation;
import io.refold.container.work.Pool;
import io.refold.core.unfold.Corrections;
import io.refold.core.unfold.Search;
import io.refold.core.unfold.Segment;
import io.refold.core.unfold.Unfolder;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds a segment's encoder and codes its corrections.
 *
 * @param stream the compressed bytes, if the segment is all of a stream; else null
 */
record DeflateJob(Segment segment, @Nullable Slice stream, Transform transform, byte[] recipe) implements Job {
    private static final Pool<Unfolder> UNFOLDERS = new Pool<>(Unfolder::new);

    /**
     * Verifying replays the encoder anyway. So an encoder that fits the segment's start is presumed to fit the rest, and
     * only if verifying proves that wrong are the trials run in full.
     */
    @Override
    public Outcome run(Workbench bench) {
        Corrections previous = bench.hint(Corrections.class);
        Predicate<Outcome.Unfolded> verifier = bench.verifier();
        Optional<Corrections> corrections = recall(previous, bench, verifier != null);
        if (verifier != null
                && corrections.isPresent()
                && corrections.get().isPresumed()
                && !verifier.test(
                        Outcome.unfolded(transform, recipe, corrections.get().bytes()))) {
            corrections = recall(previous, bench, false);
        }
        if (corrections.isEmpty()) {
            Description found = transform.describe(Slice.of(recipe), Slice.EMPTY);
            return Outcome.declined(Description.named(found.format(), found.name()), DeflateReader.TOO_SLOW);
        }
        bench.leaveHint(corrections.get());
        return Outcome.unfolded(transform, recipe, corrections.get().bytes());
    }

    @Override
    public long memory() {
        return (long) Integer.BYTES * segment.tokenCount();
    }

    private Optional<Corrections> recall(@Nullable Corrections previous, Workbench bench, boolean presumes) {
        Supplier<Optional<Corrections>> work = () -> unfold(previous, bench, presumes);
        long variant = (2 * (previous == null ? -1 : previous.hintCode())) + (presumes ? 1 : 0);
        return stream == null ? work.get() : bench.recall(DeflateJob.class, variant, List.of(stream), work);
    }

    private Optional<Corrections> unfold(@Nullable Corrections previous, Workbench bench, boolean presumes) {
        return unfold(segment, previous, search(bench.settings(), presumes), bench.cancellation());
    }

    /** Tells whether a job would leave a segment folded. An encoder that fits is presumed, so this is quick. */
    static boolean givesUp(Segment segment, Settings settings) {
        Search search = search(settings, true);
        return !search.learns()
                && unfold(segment, null, search, new Cancellation()).isEmpty();
    }

    private static Search search(Settings settings, boolean presumes) {
        int maxChain = settings.maxChain();
        // Learning a stream takes longer than the deepest replay, so a cap on those rules it out too.
        boolean learns = settings.affords(Effort.UNKNOWN_ENCODERS) && maxChain >= Unfolder.DEFAULT_MAX_CHAIN;
        // Where nothing is compressed, the corrections are all that can be saved on.
        boolean thorough = settings.affords(Effort.THOROUGH_TRIALS) || !settings.compresses();
        return new Search(maxChain, learns, thorough, presumes);
    }

    private static Optional<Corrections> unfold(
            Segment segment, @Nullable Corrections previous, Search search, Cancellation cancellation) {
        Unfolder unfolder = UNFOLDERS.take();
        Corrections corrections = unfolder.unfold(segment, previous, search, cancellation::check);
        UNFOLDERS.give(unfolder);
        return Optional.ofNullable(corrections);
    }
}
