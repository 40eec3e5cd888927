package io.refold.container.pack;

import io.refold.container.bytes.Rope;
import io.refold.container.bytes.Slice;
import io.refold.container.scan.Effort;
import io.refold.container.scan.Job;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Step;
import io.refold.container.scan.Workbench;
import io.refold.container.transform.Description;
import java.util.Set;

/**
 * Gives a step the form that it has in the base, where another level or release has chosen otherwise. Only bytes in the
 * same form can be copied.
 */
final class BaseFollower {
    static final String LIKE_THE_BASE = "the base has it as it is";

    /** So much of a long step tells as well as all of it. */
    private static final int SAMPLE = 256 << 10;

    private final BaseIndex base;

    BaseFollower(BaseIndex base) {
        this.base = base;
    }

    boolean hasStep(int id) {
        return base.steps.has(id);
    }

    Outcome run(Step step, Job job, Workbench bench) {
        Outcome outcome = job.run(bench);
        if (!(outcome instanceof Outcome.Unfolded own)) {
            return outcome;
        }
        // Where the base has no such step at all, even a changed class or font has more to gain as it is.
        boolean known = hasStep(own.transform().id());
        Description form = own.transform().describe(own.recipe(), own.coded());
        if ((!known || form.deflate()) && share(base.text(), step.bytes(), bench) > (known ? 0.9 : 0.5)) {
            return Outcome.declined(form.format(), LIKE_THE_BASE);
        }
        Set<Integer> ids = base.steps.pictureIds(step.bytes().length());
        if (form.deflate()
                || own.coded().length() == 0
                || ids.isEmpty()
                || share(base.coded(), own.coded(), bench) > 0.5) {
            return own;
        }
        // A codec can have several strengths, but only the slow levels can afford to look for them.
        if (ids.equals(Set.of(own.transform().id())) && !bench.settings().affords(Effort.FULL_PIXELS)) {
            return own;
        }
        for (int place : Effort.placesOfCodecs()) {
            Workbench other = new Workbench(bench.settings().withModelsOf(place), bench.site());
            if (job.run(other) instanceof Outcome.Unfolded rival && share(base.coded(), rival.coded(), bench) > 0.5) {
                return rival;
            }
        }
        return own;
    }

    /** Returns what share of some bytes the base has. */
    private static double share(RunFinder finder, Slice bytes, Workbench bench) {
        Slice sample = bytes.slice(0, Math.min(bytes.length(), SAMPLE));
        RunFinder.Subtraction copies = finder.subtraction(RunFinder.SHORTEST, bench.cancellation());
        copies.take(sample, new Rope());
        return copies.copied / Math.max(sample.length(), 1.0);
    }
}
