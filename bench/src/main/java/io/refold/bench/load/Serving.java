package io.refold.bench.load;

import io.refold.Refold;
import io.refold.RefoldBudget;
import io.refold.RefoldInputStream;
import io.refold.bench.support.Table;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Serves slow clients and range reads in a JVM that {@link LoadBench} has started, and prints the row of a table. Any
 * failure ends it.
 */
public final class Serving {
    static final int SLOW_CLIENTS = 32;
    static final int RANGE_READS = 48;

    private static final int RANGE = 4 << 10;
    private static final int BUFFER = 16 << 10;
    private static final long BYTES_PER_SECOND = 640_000;

    private final ExecutorService clients;
    private final AtomicLong peak = new AtomicLong();

    private Serving(ExecutorService clients) {
        this.clients = clients;
    }

    /** Takes a packed object for the slow clients, a JPEG, and a seekable file with its original. */
    public static void main(String[] arguments) throws Exception {
        boolean virtual = Runtime.version().feature() >= 21;
        ExecutorService clients = virtual
                ? (ExecutorService) Executors.class
                        .getMethod("newVirtualThreadPerTaskExecutor")
                        .invoke(null)
                : Executors.newCachedThreadPool();
        try {
            Serving serving = new Serving(clients);
            List<String> cells =
                    new ArrayList<>(List.of(Runtime.version().feature() + (virtual ? ", virtual threads" : "")));
            cells.addAll(serving.slowClients(Path.of(arguments[0]), Files.readAllBytes(Path.of(arguments[1]))));
            cells.addAll(serving.rangeReads(Path.of(arguments[2]), Path.of(arguments[3])));
            System.out.println(String.join("\t", cells));
        } finally {
            clients.shutdownNow();
        }
    }

    private List<String> slowClients(Path packed, byte[] jpeg) throws Exception {
        long start = System.nanoTime();
        CountDownLatch begun = new CountDownLatch(SLOW_CLIENTS);
        List<Future<Double>> firstBytes = new ArrayList<>();
        for (int i = 0; i < SLOW_CLIENTS; i++) {
            firstBytes.add(clients.submit(() -> readSlowly(packed, start, begun)));
        }
        // Whether or not all have begun, the JPEG is asked for among them.
        begun.await(5, TimeUnit.SECONDS);
        long asked = System.nanoTime();
        if (!Arrays.equals(Refold.restore(Refold.pack(jpeg)), jpeg)) {
            throw new IOException("the JPEG DID NOT RESTORE");
        }
        double jpegSeconds = secondsSince(asked);
        double latest = 0;
        for (Future<Double> firstByte : firstBytes) {
            latest = Math.max(latest, firstByte.get());
        }
        double waited = RefoldBudget.shared().timeWaited().toMillis() / 1e3;
        return List.of(
                Table.number(latest, 1),
                Table.number(jpegSeconds, 1),
                Table.number(waited, 1),
                Long.toString(peak.getAndSet(0) >> 20));
    }

    /** Returns when the first byte came. */
    private double readSlowly(Path packed, long start, CountDownLatch begun) throws IOException {
        try (InputStream in = new RefoldInputStream(Files.newInputStream(packed))) {
            in.skipNBytes(1);
            double firstByte = secondsSince(start);
            begun.countDown();
            while (in.readNBytes(BUFFER).length > 0) {
                notePeak();
                LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(BUFFER) / BYTES_PER_SECOND);
            }
            return firstByte;
        }
    }

    private List<String> rangeReads(Path packed, Path original) throws Exception {
        long start = System.nanoTime();
        Random random = new Random(1);
        List<Future<Integer>> reads = new ArrayList<>();
        for (int i = 0; i < RANGE_READS; i++) {
            long position = random.nextLong(Files.size(original) - RANGE);
            reads.add(clients.submit(() -> readRange(packed, original, position)));
        }
        int most = 0;
        for (Future<Integer> each : reads) {
            most = Math.max(most, each.get());
        }
        return List.of(Table.number(secondsSince(start), 1), Integer.toString(most), Long.toString(peak.get() >> 20));
    }

    /** Returns how many reads of the packed file that took. */
    private int readRange(Path packed, Path original, long position) throws IOException {
        CountingChannel file = new CountingChannel(Files.newByteChannel(packed));
        try (file;
                SeekableByteChannel expected = Files.newByteChannel(original);
                SeekableByteChannel channel = Refold.openSeekable(file)) {
            if (!Arrays.equals(range(channel, position), range(expected, position))) {
                throw new IOException("a range DID NOT RESTORE");
            }
            notePeak();
            return file.reads;
        }
    }

    private void notePeak() {
        peak.accumulateAndGet(RefoldBudget.shared().memoryInUse(), Math::max);
    }

    private static byte[] range(SeekableByteChannel channel, long position) throws IOException {
        return Channels.newInputStream(channel.position(position)).readNBytes(RANGE);
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
