package io.refold;

import io.refold.container.work.Task;
import io.refold.container.work.Workers;
import io.refold.container.work.Worksite;
import io.refold.internal.Chores;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CancellationException;

/** Makes a task of each of the archive module's {@link Chores}. */
final class ChoreRunner implements Chores.Runner {
    /** Enough that each chore is worth a thread. */
    private static final long WEIGHT = 1 << 20;

    @Override
    public void run(RefoldOptions options, List<Chores.Chore> chores) throws IOException {
        try (Worksite site = new Worksite(options.packingCrew(), 0)) {
            Workers workers = site.workers();
            Runnable checkpoint = site.cancellation()::check;
            List<Task> tasks = chores.stream()
                    .map(chore -> workers.submit(WEIGHT, () -> chore.run(checkpoint)))
                    .toList();
            tasks.forEach(workers::await);
            checkpoint.run();
        } catch (CancellationException e) {
            throw RefoldProcessor.translate(e);
        }
    }
}
