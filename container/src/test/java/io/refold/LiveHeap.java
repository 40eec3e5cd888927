package io.refold;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Compares what the budget is charged with the heap that is really alive, in a JVM that {@link AccountsTest} starts.
 * The inputs are golden originals, so a new format is covered once it has a golden file.
 */
final class LiveHeap {
    /** Room for the caller's buffers, and for streams too small to be counted. */
    private static final long SLACK = 600 << 10;

    /** A packer scans nothing before it has more than a mebibyte. */
    private static final int LENGTH = 1_100_000;

    /** Under a low limit little is claimed in advance, which could hide what is not counted. */
    private final RefoldBudget budget = RefoldBudget.of(32 << 20, 1);

    private final Random random = new Random(1);

    public static void main(String[] arguments) throws IOException {
        LiveHeap heap = new LiveHeap();
        Map<byte[], String> formatsBySample = new LinkedHashMap<>();
        smallestOfEachFormat()
                .forEach((format, sample) -> formatsBySample.merge(sample, format, (a, b) -> a + ", " + b));
        for (Map.Entry<byte[], String> sample : formatsBySample.entrySet()) {
            heap.check(sample.getValue(), heap.many(sample.getKey()));
        }
        heap.check("one long stream", Samples.gzip(Samples.text(1, 4 * LENGTH)));
    }

    private static Map<String, byte[]> smallestOfEachFormat() throws IOException {
        Map<String, byte[]> samples = new TreeMap<>();
        try (Stream<Path> files = Files.list(Path.of("../samples/golden/format-1"))) {
            for (Path file : files.sorted().toList()) {
                if (!file.toString().endsWith(".rfd") || Files.size(file) > 20_000) {
                    continue;
                }
                ByteArrayOutputStream original = new ByteArrayOutputStream();
                try (InputStream in = Files.newInputStream(file)) {
                    Statistics found = Refold.restore(
                            in, original, RefoldOptions.defaults().withMaxOutputSize(100_000));
                    byte[] sample = original.toByteArray();
                    for (String format : found.streamsByFormat().keySet()) {
                        samples.merge(format, sample, (one, other) -> other.length < one.length ? other : one);
                    }
                } catch (BaseException | MissingCodecException | LimitExceededException e) {
                    // Other files have the same formats.
                }
            }
        }
        return samples;
    }

    /** Many small files in a row have the most objects for their bytes, and the least used arrays. */
    private byte[] many(byte[] sample) throws IOException {
        ByteArrayOutputStream files = new ByteArrayOutputStream();
        while (files.size() < LENGTH) {
            files.write(sample);
            files.write(Samples.noise(random.nextInt(), random.nextInt(50)));
        }
        return files.toByteArray();
    }

    /** The lowest level that rewrites all formats has the least native memory, which the heap does not show. */
    private void check(String name, byte[] original) throws IOException {
        RefoldOptions options = RefoldOptions.defaults().withLevel(2).withBudget(budget);
        ByteBuffer packed = ByteBuffer.allocate(2 * original.length);
        ByteBuffer restored = ByteBuffer.allocate(original.length);
        long before = live();
        try (RefoldProcessor packer = RefoldProcessor.packer(options)) {
            run(packer, ByteBuffer.wrap(original), packed);
            report("packing " + name, before);
            packer.finish();
            run(packer, ByteBuffer.allocate(0), packed);
        }
        try (RefoldProcessor restorer = RefoldProcessor.restorer(options)) {
            run(restorer, packed.flip(), restored.limit(1 + random.nextInt(original.length)));
            report("restoring " + name, before);
        }
        Reference.reachabilityFence(List.of(original, packed, restored));
    }

    /** Stops when the input is used up or the output is full, as a slow client does. */
    private static void run(RefoldProcessor processor, ByteBuffer input, ByteBuffer output) throws IOException {
        boolean busy = true;
        while (busy && output.hasRemaining()) {
            busy = processor.drain(output) > 0 || (input.hasRemaining() && processor.feed(input) > 0);
        }
    }

    private void report(String name, long before) {
        long live = live() - before;
        long charged = budget.memoryInUse();
        System.out.printf(
                "%s %s: %d KiB alive, %d KiB charged%n",
                live > charged + SLACK ? "UNCOUNTED" : "counted", name, live >> 10, charged >> 10);
    }

    /** The second collection clears the pools, whose references the first has aged. */
    private static long live() {
        System.gc();
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
