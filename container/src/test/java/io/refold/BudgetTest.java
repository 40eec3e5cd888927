package io.refold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The budget here is so small that one stream crowds it. The time limit only tells an end from a deadlock. */
@Timeout(300)
class BudgetTest {
    private static final long MEMORY = 32 << 20;
    private static final byte[] ORIGINAL =
            Samples.concat(Samples.gzip(Samples.text(1, 300_000)), HostileInputs.repeat(Samples.text(2, 100_000), 40));

    private final RefoldBudget budget = RefoldBudget.of(MEMORY, 2);
    private final RefoldOptions options = RefoldOptions.defaults().withLevel(3).withBudget(budget);
    private final byte[] packed = Refold.pack(ORIGINAL, options);
    private final ExecutorService callers = Executors.newCachedThreadPool();

    static boolean hasWorkers() {
        return Thread.getAllStackTraces().keySet().stream()
                .anyMatch(thread -> thread.getName().startsWith("refold-"));
    }

    @AfterEach
    void everythingIsGivenBack() {
        callers.shutdownNow();
        assertThat(budget.memoryInUse()).isZero();
    }

    @Test
    void streamsWaitTheirTurnAndPackTheSameBytes() throws Exception {
        AtomicLong peak = new AtomicLong();
        RefoldOptions watched =
                options.withProgressListener((in, out) -> peak.accumulateAndGet(budget.memoryInUse(), Math::max));
        Refold.pack(ORIGINAL, watched);
        long alone = peak.get();
        Callable<byte[]> pack = () -> Refold.pack(ORIGINAL, watched);

        for (Future<byte[]> result : callers.invokeAll(Collections.nCopies(16, pack))) {
            assertThat(result.get()).isEqualTo(packed);
        }

        assertThat(16 * alone).isGreaterThan(2 * MEMORY);
        assertThat(peak.get()).isLessThan(16 * alone / 2);
    }

    @Test
    void oneThreadMayHoldManyStreamsOpen() throws IOException {
        List<ByteArrayOutputStream> files = new ArrayList<>();
        List<OutputStream> streams = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            files.add(new ByteArrayOutputStream());
            streams.add(new RefoldOutputStream(files.get(i), options));
        }

        for (int at = 0; at < ORIGINAL.length; at += 100_000) {
            for (OutputStream stream : streams) {
                stream.write(ORIGINAL, at, Math.min(100_000, ORIGINAL.length - at));
            }
        }

        assertThat(budget.memoryInUse()).isGreaterThan(MEMORY / 2);
        for (int i = 0; i < streams.size(); i++) {
            streams.get(i).close();
            assertThat(files.get(i).toByteArray()).isEqualTo(packed);
        }
    }

    @Test
    void streamsMayBePipedIntoEachOther() throws IOException {
        ByteArrayOutputStream thrice = new ByteArrayOutputStream();
        try (InputStream in = new RefoldInputStream(new ByteArrayInputStream(packed), options);
                OutputStream out = new RefoldOutputStream(
                        new RefoldOutputStream(new RefoldOutputStream(thrice, options), options), options)) {
            in.transferTo(out);
        }

        assertThat(Refold.restore(Refold.restore(thrice.toByteArray()))).isEqualTo(packed);
    }

    @Test
    void stalledClientsHoldNobodyUp() throws Exception {
        CountDownLatch stalled = new CountDownLatch(5);
        CountDownLatch resume = new CountDownLatch(1);
        Callable<Statistics> slow = () -> Refold.pack(
                new ByteArrayInputStream(ORIGINAL) {
                    @Override
                    public synchronized int read(byte[] bytes, int offset, int length) {
                        if (available() == 0) {
                            stalled.countDown();
                            awaitQuietly(resume);
                        }
                        return super.read(bytes, offset, length);
                    }
                },
                OutputStream.nullOutputStream(),
                options);
        List<Future<Statistics>> uploads = new ArrayList<>();
        for (int i = 0; i < 5; i++) {
            uploads.add(callers.submit(slow));
        }
        stalled.await();

        assertThat(budget.memoryInUse()).isGreaterThan(MEMORY / 2);
        assertThat(Refold.pack(ORIGINAL, options)).isEqualTo(packed);
        assertThat(Refold.restore(packed, options)).isEqualTo(ORIGINAL);

        resume.countDown();
        for (Future<Statistics> upload : uploads) {
            assertThat(upload.get().bytesOut()).isEqualTo(packed.length);
        }
    }

    @Test
    void anInterruptedStreamGivesItsShareBackUnclosed() throws IOException {
        OutputStream out = new RefoldOutputStream(OutputStream.nullOutputStream(), options);
        out.write(ORIGINAL);
        assertThat(budget.memoryInUse()).isPositive();

        Thread.currentThread().interrupt();

        assertThatThrownBy(() -> out.write(ORIGINAL)).isInstanceOf(InterruptedIOException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void droppedStreamsGiveTheirShareBack() throws Exception {
        for (RefoldOptions each : List.of(options, RefoldOptions.best().withBudget(budget))) {
            dropHalfWay(each);
            while (budget.memoryInUse() > 0) {
                System.gc();
                Thread.sleep(20);
            }
        }
    }

    private void dropHalfWay(RefoldOptions chosen) throws IOException {
        OutputStream out = new RefoldOutputStream(OutputStream.nullOutputStream(), chosen);
        InputStream in = new RefoldInputStream(new ByteArrayInputStream(packed), chosen);
        out.write(ORIGINAL);
        in.skipNBytes(ORIGINAL.length / 2);
        assertThat(budget.memoryInUse()).isPositive();
        out.flush();
    }

    private static void awaitQuietly(CountDownLatch latch) {
        try {
            latch.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
