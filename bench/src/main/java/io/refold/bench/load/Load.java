package io.refold.bench.load;

import io.refold.bench.support.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Runs {@link Client}s in a JVM that {@link LoadBench} has started for them, and prints a table. Any failure ends it. */
public final class Load {
    static final int THREADS = 64;

    /** One request in this many is slow, one is interrupted, and one is abandoned. */
    private static final int ODD_ONE_IN = 20;

    private static final int PARTS = 5;

    private final List<Path> files = new ArrayList<>();
    private final Map<Path, Long> sums = new ConcurrentHashMap<>();
    private final Path scratch;

    private Load(Path list) throws IOException {
        Files.readAllLines(list).forEach(line -> files.add(Path.of(line)));
        Collections.shuffle(files, new Random(1));
        scratch = list.resolveSibling("");
    }

    /** Takes a file that lists the inputs, and the seconds that the load lasts. */
    public static void main(String[] arguments) throws IOException, InterruptedException, ExecutionException {
        Load load = new Load(Path.of(arguments[0]));
        long seconds = Long.parseLong(arguments[1]);
        Table table = new Table(
                "Load",
                "Default options in one JVM. Throughput counts only whole round trips; resident MiB are the peaks of"
                        + " each fifth of the run.",
                "Threads",
                "Seconds",
                "MB/s",
                "Against two",
                "Resident MiB");
        // The first pass only warms the JVM up.
        load.run(2, false, 0);
        Run two = load.run(2, false, 0);
        table.row(two.cells("2", two));
        table.row(load.run(THREADS, true, seconds).cells(THREADS + ", some slow, interrupted or abandoned", two));
        System.out.print(table);
    }

    private record Run(double seconds, long bytes, List<Long> resident) {
        String[] cells(String name, Run reference) {
            List<String> peaks = new ArrayList<>();
            for (int part = 0; part < PARTS && resident.size() >= PARTS; part++) {
                int count = resident.size();
                peaks.add(Long.toString(
                        Collections.max(resident.subList(part * count / PARTS, (part + 1) * count / PARTS)) >> 10));
            }
            return new String[] {
                name,
                Table.number(seconds, 0),
                Table.number(bytes / seconds / 1e6, 2),
                Table.ratio(bytes / seconds / (reference.bytes / reference.seconds)),
                peaks.isEmpty() ? Table.NONE : String.join(", ", peaks)
            };
        }
    }

    /** Takes the files in turn, all at least once, and goes on until the time is up. */
    private Run run(int threads, boolean odd, long seconds)
            throws InterruptedException, ExecutionException, IOException {
        long start = System.nanoTime();
        long end = start + TimeUnit.SECONDS.toNanos(seconds);
        AtomicInteger taken = new AtomicInteger();
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        List<Future<Long>> served = new ArrayList<>();
        for (int i = 0; i < threads; i++) {
            Random random = new Random(31L * 1_000_003 * i);
            Client client = new Client(random, scratch.resolve("load-" + i + ".rfd"), sums);
            served.add(pool.submit(() -> {
                long bytes = 0;
                for (int n = taken.getAndIncrement();
                        n < files.size() || System.nanoTime() - end < 0;
                        n = taken.getAndIncrement()) {
                    int draw = odd ? random.nextInt(ODD_ONE_IN) : 0;
                    Client.Fate[] fates = Client.Fate.values();
                    bytes += client.serve(files.get(n % files.size()), fates[draw < fates.length ? draw : 0]);
                }
                return bytes;
            }));
        }
        pool.shutdown();
        List<Long> resident = new ArrayList<>();
        while (!pool.awaitTermination(200, TimeUnit.MILLISECONDS)) {
            resident.add(residentKibibytes());
        }
        long bytes = 0;
        for (Future<Long> each : served) {
            bytes += each.get();
        }
        return new Run((System.nanoTime() - start) / 1e9, bytes, resident);
    }

    private static long residentKibibytes() throws IOException {
        Path status = Path.of("/proc/self/status");
        return Files.exists(status)
                ? Long.parseLong(Files.readString(status).replaceAll("(?s).*VmRSS:\\s*(\\d+).*", "$1"))
                : 0;
    }
}
