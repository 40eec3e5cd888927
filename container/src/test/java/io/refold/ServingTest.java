package io.refold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.container.work.Crew;
import io.refold.container.work.Worksite;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a server relies on. The time limit only tells an end from a deadlock. */
@Timeout(300)
class ServingTest {
    private static final int MIB = 1 << 20;
    private static final byte[] GZIP = Samples.gzip(Samples.text(1, 8 * MIB));
    private static final RefoldOptions QUICK =
            RefoldOptions.defaults().withLevel(1).withMemoryLimit(512 * MIB);

    /** One frame of many steps and blocks. */
    private static final byte[] PACKED = Refold.pack(
            GZIP, QUICK.withSeekable(8 * MIB).withSegmentSize(256 << 10).withBlockSize(512 << 10));

    private final RefoldBudget budget = RefoldBudget.of(128 * MIB, 2);
    private final RefoldOptions options = QUICK.withBudget(budget);
    private final ExecutorService callers = Executors.newCachedThreadPool();

    @AfterEach
    void everythingIsGivenBack() {
        callers.shutdownNow();
        assertThat(budget.memoryInUse()).isZero();
        assertThat(budget.waiters()).isZero();
    }

    @Test
    void slowReadersOfIncompressibleBytesHoldAboutOneStoredBlockEach() throws IOException {
        byte[] packed = Refold.pack(Samples.noise(1, 16 * MIB), QUICK);
        RefoldBudget larger = RefoldBudget.of(512 * MIB, 2);
        RefoldOptions impatient = options.withBudget(larger).withMaxWait(Duration.ZERO);
        List<InputStream> clients = new ArrayList<>();

        for (int i = 0; i < 32; i++) {
            clients.add(new RefoldInputStream(new ByteArrayInputStream(packed), impatient));
            clients.get(i).skipNBytes(1 + (i * 500_000L));
        }

        assertThat(larger.memoryInUse()).isBetween(32L * MIB, 80L * MIB);
        for (InputStream client : clients) {
            client.close();
        }
    }

    @Test
    void incompressibleBytesAreStillFoundAgainInLaterBlocks() {
        byte[] noise = Samples.noise(1, 3 * MIB);

        byte[] packed = Refold.pack(Samples.concat(noise, noise), QUICK.withBlockSize(512 << 10));

        assertThat(packed.length).isLessThan(noise.length + (noise.length / 100));
    }

    @Test
    void aWaitPastTheLongestIsAnErrorOfItsOwnAndIsRecorded(@TempDir Path folder) throws Exception {
        RefoldOptions impatient = options.withMaxWait(Duration.ofMillis(30));
        try (Recording recording = new Recording();
                Blocker blocker = new Blocker()) {
            recording.enable("io.refold.Wait");
            recording.start();

            assertThatThrownBy(() -> Refold.restore(PACKED, impatient)).isInstanceOf(BusyException.class);
            assertThatThrownBy(() -> Refold.pack(GZIP, impatient)).hasCauseInstanceOf(BusyException.class);

            assertThat(budget.timeWaited()).isGreaterThanOrEqualTo(Duration.ofMillis(60));
            recording.dump(folder.resolve("waits.jfr"));
            assertThat(RecordingFile.readAllEvents(folder.resolve("waits.jfr")))
                    .extracting(event -> event.getString("wanted"))
                    .containsExactly("a thread", "a thread");
            try (SeekableByteChannel channel = Refold.openSeekable(new MemoryChannel(PACKED), impatient)) {
                assertThatThrownBy(() -> read(channel, 0)).isInstanceOf(BusyException.class);
                blocker.release();
                read(channel, 0);
            }
        }
    }

    @Test
    void aRangeReadMakesFewReadsAndStopsOnceItHasItsBytes() throws IOException {
        for (int start : new int[] {0, GZIP.length / 3, GZIP.length - 4096}) {
            MemoryChannel file = new MemoryChannel(PACKED);
            // The whole frame would be more work than this.
            RefoldOptions frugal = options.withMaxWork((12L * start) + (3 * MIB));
            try (SeekableByteChannel channel = Refold.openSeekable(file, frugal)) {
                read(channel, start);

                assertThat(budget.memoryInUse()).isPositive();
                assertThat(file.reads).isLessThanOrEqualTo(5);
                assertThat(file.bytesRead).isLessThan(((long) PACKED.length * start / GZIP.length) + (600 << 10));
                int reads = file.reads;
                read(channel, start / 2);
                assertThat(file.reads).as("going back").isEqualTo(reads);
            }
        }
    }

    /** The budget has room for a few of them, and threads for two. */
    @Test
    void aCrowdOfRangeReadsTakesTurns() throws Exception {
        Set<String> threads = ConcurrentHashMap.newKeySet();
        AtomicLong peak = new AtomicLong();
        RefoldOptions helped = options.withExecutor(task -> callers.execute(() -> {
            threads.add(Thread.currentThread().getName());
            task.run();
        }));
        Callable<Long> client = () -> {
            try (SeekableByteChannel channel = Refold.openSeekable(new MemoryChannel(PACKED), helped)) {
                read(channel, GZIP.length / 3);
                return peak.accumulateAndGet(budget.memoryInUse(), Math::max);
            }
        };
        long alone = client.call();

        for (Future<Long> result : callers.invokeAll(Collections.nCopies(24, client))) {
            result.get();
        }

        assertThat(24 * alone).isGreaterThan(128L * MIB);
        assertThat(peak.get()).isLessThan(80L * MIB);
        assertThat(threads).as("helpers").isNotEmpty();
        assertThat(budget.timeWaited()).isPositive();
    }

    private static void read(SeekableByteChannel channel, int start) throws IOException {
        assertThat(Channels.newInputStream(channel.position(start)).readNBytes(4096))
                .isEqualTo(Arrays.copyOfRange(GZIP, start, start + 4096));
    }

    /** Keeps all the budget's threads at work. */
    private final class Blocker implements AutoCloseable {
        private final Semaphore gate = new Semaphore(0);
        private final List<Future<?>> workers = new ArrayList<>();

        Blocker() {
            Semaphore begun = new Semaphore(0);
            for (int i = 0; i < 2; i++) {
                workers.add(callers.submit(() -> {
                    try (Worksite site = new Worksite(new Crew(budget.budget, 1, null, Long.MAX_VALUE), 0)) {
                        site.workers().await(site.workers().submit(MIB, () -> {
                            begun.release();
                            gate.acquireUninterruptibly();
                        }));
                    }
                }));
            }
            begun.acquireUninterruptibly(2);
        }

        void release() throws Exception {
            close();
            for (Future<?> worker : workers) {
                worker.get();
            }
        }

        @Override
        public void close() {
            gate.release(2);
        }
    }
}
