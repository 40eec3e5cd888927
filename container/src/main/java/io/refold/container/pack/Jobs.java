package io.refold.container.pack;

import io.refold.container.bytes.Refusal;
import io.refold.container.scan.Job;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Settings;
import io.refold.container.scan.Step;
import io.refold.container.scan.Workbench;
import io.refold.container.transform.Description;
import io.refold.container.transform.Ledger;
import io.refold.container.transform.Ledgers;
import io.refold.container.work.Task;
import io.refold.container.work.Worksite;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs the steps' jobs and verifies what they make. Small ones go in batches, which also share hints. */
final class Jobs {
    private static final int BATCH_WEIGHT = 256 << 10;
    private static final int STEP_WEIGHT = 500;

    private final Settings settings;
    private final Worksite site;
    private @Nullable BaseFollower follower;
    private List<Step> batch = new ArrayList<>();
    private long batchWeight;

    Jobs(Settings settings, Worksite site, @Nullable BaseIndex base) {
        this.settings = settings;
        this.site = site;
        follow(base);
    }

    /** No job may be waiting or running. */
    void follow(@Nullable BaseIndex base) {
        follower = base == null ? null : new BaseFollower(base);
    }

    boolean baseHas(int id) {
        return follower != null && follower.hasStep(id);
    }

    void add(Step step) {
        Step.Payload payload = step.payload();
        long weight = (long) STEP_WEIGHT
                + step.bytes().length()
                + (payload == null ? 0 : payload.bytes().length());
        if (weight >= BATCH_WEIGHT) {
            seal();
        }
        if (step.hasJob()) {
            batch.add(step);
        }
        // Literals count too, so that a batch never keeps the writer waiting for long.
        batchWeight += batch.isEmpty() ? 0 : weight;
        if (batchWeight >= BATCH_WEIGHT) {
            seal();
        }
    }

    /** Starts the open batch. Only the scanner's own progress may cause this, or the hints would vary. */
    void seal() {
        if (batch.isEmpty()) {
            return;
        }
        List<Step> steps = batch;
        Task task = site.workers().submit(batchWeight, () -> {
            Workbench bench = new Workbench(settings, site);
            Ledger blank = new Ledgers().at(0);
            for (Step step : steps) {
                site.cancellation().check();
                Job job = step.takeJob();
                Verifier verifier = new Verifier(step, blank, site);
                bench.setVerifier(settings.verify() ? verifier : null);
                step.setOutcome(
                        run(() -> follower == null ? job.run(bench) : follower.run(step, job, bench), verifier));
            }
        });
        steps.forEach(step -> step.setTask(task));
        batch = new ArrayList<>();
        batchWeight = 0;
    }

    /** Runs a job and, unless that is switched off, folds its result as restoring will. */
    Outcome run(Supplier<Outcome> job, Verifier verifier) {
        try {
            Outcome outcome = job.get();
            if (outcome instanceof Outcome.Unfolded unfolded && !settings.mayWrite(unfolded.transform())) {
                return Outcome.declined(
                        unfolded.transform().describe(unfolded.recipe(), unfolded.coded()),
                        "too new for release " + settings.compatibility());
            } else if (settings.verify() && outcome instanceof Outcome.Unfolded unfolded) {
                verifier.require(unfolded);
            }
            return outcome;
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            if (e instanceof Refusal refusal && refusal.kind() == Refusal.Kind.OVER_LIMIT) {
                return Outcome.declined("stream", "over the memory limit");
            }
            report(e);
            return new Outcome.Declined(Description.of("stream", "", false), "failed verification", true);
        }
    }

    static void report(RuntimeException bug) {
        System.getLogger("io.refold")
                .log(Level.WARNING, "a bug in Refold left some bytes stored as they are; nothing is lost", bug);
    }
}
