package io.refold.bench.cores;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.container.work.Budget;
import io.refold.container.work.Crew;
import io.refold.container.work.Task;
import io.refold.container.work.Workers;
import io.refold.container.work.Worksite;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Real workers run tasks that only move a clock. */
class ScheduleTest {
    private static final long WEIGHT = 1 << 20;

    private final AtomicLong clock = new AtomicLong();
    private final Trace trace = new Trace(clock::get);
    private final Worksite site = new Worksite(new Crew(new Budget(1 << 30, 8), 8, trace, Long.MAX_VALUE), 8 << 20);
    private final Workers workers = site.workers();

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void independentTasksShareTheCoresAfterWhatIsSerial() {
        clock.addAndGet(20);
        List<Task> tasks = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            tasks.add(workers.submit(WEIGHT, () -> clock.addAndGet(10)));
        }
        tasks.forEach(workers::await);

        Schedule schedule = trace.schedule();

        assertThat(schedule.work()).isEqualTo(100);
        assertThat(schedule.bound()).isEqualTo(100 / 30.0);
        assertThat(schedule.speedUp(1)).isEqualTo(1);
        assertThat(schedule.speedUp(4)).isEqualTo(100 / 40.0);
    }

    @Test
    void prerequisitesAndWaitsMakeChainsAndForksDoNot() {
        Task first = workers.submit(WEIGHT, () -> workers.forEach(4, part -> clock.addAndGet(10)));
        workers.await(workers.submitAfter(List.of(first), WEIGHT, () -> clock.addAndGet(5)));
        clock.addAndGet(5);

        assertThat(trace.schedule().bound()).isEqualTo(50 / 20.0);
    }

    @Test
    void aTaskSeemsDoneFromWhenItWouldHaveEndedOnACoreOfItsOwn() {
        Task task = workers.submit(WEIGHT, () -> clock.addAndGet(10));

        clock.addAndGet(9);
        assertThat(task.isDone()).isFalse();
        clock.addAndGet(1);
        assertThat(task.isDone()).isTrue();

        workers.await(task);
        assertThat(trace.schedule().bound()).isEqualTo(2);
    }

    @Test
    void jobsWaitForTheirMemory() {
        List<Task> tasks = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            tasks.add(workers.submit(WEIGHT, () -> site.jobMemory().with(2 << 20, () -> clock.addAndGet(10))));
        }
        tasks.forEach(workers::await);

        Schedule schedule = trace.schedule();

        assertThat(schedule.bound()).isEqualTo(8);
        assertThat(schedule.speedUp(8)).isEqualTo(2);
    }
}
