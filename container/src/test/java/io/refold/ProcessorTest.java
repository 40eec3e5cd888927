package io.refold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.pixels.Geometry.Layout;
import io.refold.container.format.pixels.Pictures;
import io.refold.container.format.png.PngWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProcessorTest {
    private static final RefoldOptions DEFAULTS = RefoldOptions.defaults();
    private static final byte[] SMALL = Samples.gzip(Samples.concat(Samples.text(1, 40_000), Samples.text(1, 40_000)));
    private static final byte[] LARGE = Samples.gzip(Samples.text(2, 1_500_000));

    private static byte[] push(RefoldProcessor processor, byte[] bytes, ByteBuffer in, ByteBuffer out)
            throws IOException {
        ByteArrayOutputStream result = new ByteArrayOutputStream();
        try (processor) {
            in.limit(0);
            for (int at = 0; !processor.isDone(); ) {
                if (!in.hasRemaining() && at < bytes.length) {
                    int count = Math.min(in.capacity(), bytes.length - at);
                    in.clear().put(bytes, at, count).flip();
                    at += count;
                }
                if (in.hasRemaining()) {
                    processor.feed(in);
                } else {
                    processor.finish();
                }
                processor.drain(out.clear());
                for (out.flip(); out.hasRemaining(); ) {
                    result.write(out.get());
                }
            }
        }
        return result.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 65_536})
    void takesAndFillsBuffersOfAnySizeHeapOrDirect(int size) throws IOException {
        byte[] packed = push(
                RefoldProcessor.packer(DEFAULTS), SMALL, ByteBuffer.allocateDirect(size), ByteBuffer.allocate(size));

        assertThat(packed).isEqualTo(Refold.pack(SMALL));
        assertThat(push(
                        RefoldProcessor.restorer(DEFAULTS),
                        packed,
                        ByteBuffer.allocate(size),
                        ByteBuffer.allocateDirect(size)))
                .isEqualTo(SMALL);
    }

    @Test
    void useAfterFinishCloseOrFailureThrows() throws IOException {
        RefoldProcessor packer = RefoldProcessor.packer(DEFAULTS);
        packer.finish();
        assertThatThrownBy(() -> packer.feed(ByteBuffer.allocate(1))).isInstanceOf(IllegalStateException.class);
        packer.close();
        packer.close();
        assertThatThrownBy(() -> packer.drain(ByteBuffer.allocate(1))).hasMessage("already closed");

        try (RefoldProcessor restorer = RefoldProcessor.restorer(DEFAULTS)) {
            restorer.feed(ByteBuffer.wrap(SMALL));
            assertThatThrownBy(() -> restorer.drain(ByteBuffer.allocate(1))).isInstanceOf(NotRefoldException.class);
            assertThatThrownBy(() -> restorer.feed(ByteBuffer.allocate(1))).isInstanceOf(NotRefoldException.class);
            assertThat(restorer.isDone()).isFalse();
        }
    }

    @Test
    void failuresOfTheUnderlyingStreamSurfaceUnchanged() throws IOException {
        IOException full = new IOException("disk full");
        int[] writes = {0};
        OutputStream out = new RefoldOutputStream(new OutputStream() {
            @Override
            public void write(int octet) throws IOException {
                writes[0]++;
                throw full;
            }
        });
        InputStream in = new RefoldInputStream(new InputStream() {
            @Override
            public int read() throws IOException {
                throw full;
            }
        });

        assertThatThrownBy(() -> out.write(SMALL)).isSameAs(full);
        assertThatThrownBy(() -> out.write(SMALL)).isSameAs(full);
        out.close();
        assertThat(writes).containsExactly(1);
        assertThatThrownBy(in::read).isSameAs(full);
        in.close();
    }

    @Test
    void interruptionStopsTheWorkAndStaysSet() {
        RefoldOptions options = DEFAULTS.withSegmentSize(64 << 10)
                .withProgressListener((in, out) -> Thread.currentThread().interrupt());
        byte[] packed = Refold.pack(Samples.concat(LARGE, LARGE, LARGE));

        assertThatThrownBy(() -> Refold.pack(Samples.concat(LARGE, LARGE, LARGE), options))
                .hasCauseInstanceOf(InterruptedIOException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThatThrownBy(() -> Refold.restore(packed, options)).isInstanceOf(InterruptedIOException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void anyExecutorWillDo() throws IOException {
        RefoldOptions options = DEFAULTS.withThreads(4).withSegmentSize(64 << 10);
        byte[] expected = Refold.pack(LARGE, options);
        ExecutorService stopped = Executors.newSingleThreadExecutor();
        stopped.shutdown();
        AtomicInteger offered = new AtomicInteger();

        for (Executor executor : List.<Executor>of(Runnable::run, stopped, neverRun -> offered.incrementAndGet())) {
            assertThat(Refold.pack(LARGE, options.withExecutor(executor))).isEqualTo(expected);
            assertThat(Refold.restore(expected, options.withExecutor(executor))).isEqualTo(LARGE);
        }
        assertThat(offered).hasPositiveValue();
    }

    @Test
    void sixtyFourCallersShareTheExecutorTheyRunOn() throws Exception {
        ExecutorService pool = new ThreadPoolExecutor(64, 64, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(64));
        RefoldOptions options = DEFAULTS.withExecutor(pool).withThreads(3).withSegmentSize(64 << 10);
        List<Callable<Long>> callers = IntStream.range(0, 64)
                .<Callable<Long>>mapToObj(i ->
                        () -> RoundTrip.of(Samples.gzip(Samples.text(i, 150_000)), options.withLevel(0))
                                .statistics()
                                .plainBytes())
                .toList();
        try {
            for (Future<Long> result : pool.invokeAll(callers)) {
                assertThat(result.get()).isEqualTo(150_000);
            }
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void aSmallObjectAllocatesLittleAndStartsNoThread() throws IOException {
        assertAllocation(Samples.text(1, 2048), 32_000, 16_000);
        // These hold twice their size in text or pixels, which is unfolded, and then made again to verify it.
        assertAllocation(Samples.gzip(Samples.text(1, 4096)), 56_000, 16_000);
        Geometry icon = new Geometry(32, 24, 3, 8, Layout.FILTERED);
        assertAllocation(
                PngWriter.png(icon, Pictures.rows(icon, Pictures.photo(1), Pictures.ADAPTIVE)), 110_000, 36_000);
    }

    @Test
    void aTargetGetsShortWritesSoThatNoThreadKeepsALargeNativeBuffer() throws IOException {
        AtomicInteger longest = new AtomicInteger();
        ByteArrayOutputStream target = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                longest.accumulateAndGet(length, Math::max);
                super.write(bytes, offset, length);
            }
        };
        byte[] original = Samples.noise(1, 1_000_001);
        Refold.pack(new ByteArrayInputStream(original), target, DEFAULTS);
        byte[] packed = target.toByteArray();
        target.reset();
        Refold.restore(new ByteArrayInputStream(packed), target, DEFAULTS);

        assertThat(target.toByteArray()).isEqualTo(original);
        assertThat(longest.get()).isBetween(1, 128 << 10);
    }

    private static void assertAllocation(byte[] object, int mostToPack, int mostToRestore) throws IOException {
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        Refold.restore(Refold.pack(object));

        byte[] packed = Refold.pack(object);
        AtomicInteger offered = new AtomicInteger();
        RefoldOptions options = DEFAULTS.withThreads(2).withExecutor(task -> offered.incrementAndGet());
        long start = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 100; i++) {
            Refold.pack(object, options);
        }
        long packing = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 100; i++) {
            Refold.restore(packed, options);
        }
        long restoring = threads.getCurrentThreadAllocatedBytes();

        assertThat((packing - start) / 100).isLessThan(mostToPack);
        assertThat((restoring - packing) / 100).isLessThan(mostToRestore);
        assertThat(offered).hasValue(0);
    }

    @Test
    void reportsStatisticsProgressAndTheBaseline() {
        List<Long> seen = new ArrayList<>();

        RoundTrip trip = RoundTrip.of(
                SMALL, DEFAULTS.withBaseline(true).withProgressListener((in, out) -> seen.addAll(List.of(in, out))));

        Statistics statistics = trip.statistics();
        assertThat(seen).containsExactly((long) SMALL.length, (long) trip.packed().length);
        assertThat(List.of(statistics.bytesIn(), statistics.bytesOut())).isEqualTo(seen);
        assertThat(statistics.deflateBytes()).isEqualTo(SMALL.length);
        assertThat(statistics.plainBytes()).isEqualTo(80_000);
        assertThat(statistics.correctionBytes()).isLessThan(10);
        assertThat(statistics.streamsByEncoder().keySet())
                .singleElement()
                .asString()
                .startsWith("zlib");
        assertThat(statistics.baselineBytes().getAsLong()).isBetween(SMALL.length - 100L, SMALL.length + 100L);
    }

    @Test
    void optionsAreImmutableAndChecked() {
        DEFAULTS.without(Feature.GZIP).withLevel(0);

        assertThat(RoundTrip.of(SMALL, DEFAULTS).ratio()).isLessThan(0.6);
        assertThatThrownBy(() -> DEFAULTS.withLevel(20)).hasMessage("the level must be from 0 to 19, not 20");
        assertThatThrownBy(() -> DEFAULTS.withMemoryLimit(1)).isInstanceOf(IllegalArgumentException.class);
    }
}
