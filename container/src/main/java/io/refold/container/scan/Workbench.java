package io.refold.container.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.work.Cancellation;
import io.refold.container.work.JobMemory;
import io.refold.container.work.Worksite;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a job has at hand. Neighbouring small jobs share one, in an order that does not depend on the threads. */
public final class Workbench {
    private final Settings settings;
    private final Worksite site;
    private final Map<Class<?>, Object> hints = new HashMap<>();
    private @Nullable Predicate<Outcome.Unfolded> verifier;

    public Workbench(Settings settings, Worksite site) {
        this.settings = settings;
        this.site = site;
    }

    public Settings settings() {
        return settings;
    }

    public Worksite site() {
        return site;
    }

    public Cancellation cancellation() {
        return site.cancellation();
    }

    public JobMemory jobMemory() {
        return site.jobMemory();
    }

    /** Returns the test that the running job's outcome will have to pass, if the job may ask it first. */
    public @Nullable Predicate<Outcome.Unfolded> verifier() {
        return verifier;
    }

    public void setVerifier(@Nullable Predicate<Outcome.Unfolded> verifier) {
        this.verifier = verifier;
    }

    /** Does a job's work, unless it was lately done on the same bytes with the same models. */
    public <T> T recall(Class<?> job, long variant, List<Slice> inputs, Supplier<T> work) {
        return site.twins().recall(List.of(job, settings.models()), variant, inputs, work);
    }

    /** Returns what an earlier job has left, if one has. */
    public <T> @Nullable T hint(Class<T> type) {
        return type.cast(hints.get(type));
    }

    public void leaveHint(Object hint) {
        hints.put(hint.getClass(), hint);
    }
}
