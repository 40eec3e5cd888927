package io.refold.container.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Time stands still here unless a test moves it. The time limit only tells an end from a deadlock. */
@Timeout(120)
class RoomTest {
    private static final long MIB = 1 << 20;
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);

    private final AtomicLong now = new AtomicLong();
    private final AtomicInteger collections = new AtomicInteger();

    /** Streams have 64 MiB of it, and jobs 32. */
    private final Room room = new Room(256 * MIB, now::get, collections::incrementAndGet);

    private final ExecutorService callers = Executors.newCachedThreadPool();

    @AfterEach
    void stop() {
        callers.shutdownNow();
    }

    @Test
    void aStreamWaitsUntilAnotherGivesBack() throws Exception {
        Share first = holding(50 * MIB);
        Future<?> second = waitingFor(share(), 20 * MIB);

        first.close();

        second.get();
        assertThat(room.inUse()).isBetween(20 * MIB, 23 * MIB);
        assertThat(room.waits.waiters()).isZero();
    }

    @Test
    void aLightStreamPassesThoseThatWait() throws Exception {
        holding(50 * MIB);
        waitingFor(share(), 20 * MIB);

        holding(4 * MIB);

        assertThat(room.waits.waiters()).isOne();
    }

    @Test
    void heavierStreamsLeaveRoomForLighterOnes() throws Exception {
        holding(50 * MIB);
        holding(4 * MIB);
        waitingFor(share(), 4 * MIB);

        for (int i = 0; i < 10; i++) {
            holding(MIB);
        }

        assertThat(room.waits.waiters()).isOne();
    }

    @Test
    void theFirstInLineOverdrawsOnceTheOthersHaveStalled() throws Exception {
        Share slow = holding(50 * MIB);
        Future<?> next = waitingFor(share(), 20 * MIB);
        slow.beginTask();
        now.addAndGet(100 * SECOND);
        slow.endTask(MIB);
        waitingFor(share(), 20 * MIB);
        assertThat(next).isNotDone();

        now.addAndGet(SECOND);

        next.get();
        assertThat(room.waits.waiters()).as("only one overdraws at a time").isOne();
        assertThat(collections).as("looks for dropped streams").hasValue(1);
    }

    @Test
    void streamsThatWaitForEachOtherDoNotDeadlock() throws Exception {
        Share smaller = holding(20 * MIB);
        Share larger = holding(30 * MIB);
        Future<?> second = waitingFor(smaller, 40 * MIB);

        larger.change(40 * MIB);

        assertThat(second).isNotDone();
        larger.close();
        second.get();
    }

    @Test
    void aWaitIsTimedAndEndsAtItsLimit() throws Exception {
        holding(50 * MIB).beginTask();
        Future<?> impatient = waitingFor(new Share(room, new Cancellation(), 3 * SECOND), 20 * MIB);
        now.addAndGet(SECOND);
        waitingFor(share(), 20 * MIB);

        now.addAndGet(2 * SECOND);

        assertThatThrownBy(impatient::get).hasCauseInstanceOf(Overdue.class).hasMessageContaining("3000 ms for memory");
        assertThat(room.waits.waiters()).isOne();
        assertThat(room.waits.waitedNanos()).isEqualTo(5 * SECOND);
    }

    @Test
    void closingAStreamEndsItsWait() throws Exception {
        holding(50 * MIB);
        Share share = share();
        Future<?> waiting = waitingFor(share, 20 * MIB);

        share.cancellation.cancel();

        assertThatThrownBy(waiting::get).hasCauseInstanceOf(CancellationException.class);
    }

    @Test
    void oneJobAlwaysRunsAndOthersWaitForIt() throws Exception {
        Share first = share();
        room.reserve(first, 100 * MIB);
        Future<?> second = waiting(() -> room.reserve(share(), MIB));

        room.release(first, 100 * MIB);

        second.get();
        assertThat(room.inUse()).isEqualTo(MIB);
    }

    @Test
    void fruitlessCollectionsBecomeRarer() {
        for (int second = 0; second < 600; second++) {
            room.litter.suspect();
            now.addAndGet(SECOND);
        }
        assertThat(collections).hasValue(5);

        room.litter.found();
        room.litter.suspect();

        assertThat(collections).hasValue(6);
    }

    private Share share() {
        return new Share(room, new Cancellation(), Long.MAX_VALUE);
    }

    private Share holding(long bytes) {
        Share share = share();
        share.change(bytes);
        return share;
    }

    private Future<?> waitingFor(Share share, long bytes) throws InterruptedException {
        return waiting(() -> share.change(bytes));
    }

    private Future<?> waiting(Runnable call) throws InterruptedException {
        int before = room.waits.waiters();
        Future<?> result = callers.submit(call);
        while (room.waits.waiters() == before) {
            assertThat(result).as("has to wait").isNotDone();
            Thread.sleep(1);
        }
        return result;
    }
}
