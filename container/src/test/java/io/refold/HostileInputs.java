package io.refold;

import static io.refold.Samples.concat;
import static io.refold.Samples.gzip;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;

/** Runs one trying case, in a JVM that {@link LimitsTest} has given a small heap. Throws if the case fails. */
public final class HostileInputs {
    static final RefoldOptions OPTIONS = RefoldOptions.defaults().withLevel(7).withMemoryLimit(96 << 20);

    private HostileInputs() {}

    public static void main(String[] arguments) throws Exception {
        switch (arguments[0]) {
            case "nested zeros" -> nestedZeros();
            case "overlapping entries" -> overlappingEntries();
            case "empty blocks" -> emptyBlocks();
            case "false signatures" -> falseSignatures();
            case "long chains" -> longChains();
            case "small objects" -> smallObjects();
            case "many streams" -> manyStreams();
            case "dropped streams" -> droppedStreams();
            default -> throw new IllegalArgumentException(arguments[0]);
        }
    }

    static byte[] repeat(byte[] bytes, int count) {
        return concat(Collections.nCopies(count, bytes).toArray(byte[][]::new));
    }

    /** 64 GiB of zeros, three gzip layers deep. */
    private static void nestedZeros() throws Exception {
        byte[] bomb = gzip(repeat(gzip(repeat(gzip(new byte[16 << 20]), 64)), 64));

        Statistics statistics = roundTrip(bomb, OPTIONS);

        assertThat(statistics.plainBytes()).isLessThan((256L << 20) + 1100L * bomb.length);
    }

    /** Each entry's stored block quotes the next entry's header, so all the entries share one last stream. */
    private static void overlappingEntries() throws Exception {
        byte[] header = Arrays.copyOf(Samples.zip(ZipEntry.DEFLATED, new byte[1]), 37);
        byte[] quote = {0, 37, 0, ~37, ~0};
        byte[] bomb = concat(repeat(concat(header, quote), 50_000), header, Samples.rawDeflate(new byte[20 << 20]));

        assertThat(roundTrip(bomb, OPTIONS).plainBytes()).isLessThan(40L << 20);
    }

    private static void emptyBlocks() throws Exception {
        byte[] fourFixedBlocks = {0x02, 0x08, 0x20, (byte) 0x80, 0x00};
        byte[] flood = concat(Arrays.copyOf(gzip(new byte[0]), 10), repeat(fourFixedBlocks, 2_000_000));

        assertThat(roundTrip(flood, OPTIONS).streamsLeftAlone()).containsKey("mostly empty blocks");
    }

    private static void falseSignatures() throws Exception {
        List<String> signatures = List.of(
                "789c",
                "789c00ffff0000",
                "1f8b08",
                "1f8b0808ffffffffffff",
                "504b0304",
                "504b0102",
                "504b03041400000000000000000011111111ffff0100ffff010000000000",
                "89504e470d0a1a0a",
                "ffd8ff",
                "255044462d",
                "7f454c46",
                "4d5a");
        for (String signature : signatures) {
            byte[] bytes = HexFormat.of().parseHex(signature);
            byte[] flood = repeat(bytes, (4 << 20) / bytes.length);

            assertThat(roundTrip(flood, OPTIONS).bytesOut()).as(signature).isLessThan(flood.length / 10);
        }
    }

    /** Two letters fill every hash chain, and a fast encoder leaves the models the most to search. */
    private static void longChains() throws Exception {
        byte[] letters = Samples.noise(1, 1 << 20);
        for (int i = 0; i < letters.length; i++) {
            letters[i] &= 1;
        }
        Deflater deflater = new Deflater(1);

        assertThat(roundTrip(Samples.deflate(letters, deflater), OPTIONS.withLevel(0))
                        .plainBytes())
                .isEqualTo(letters.length);
    }

    /** The heap is capped, so what remains to be seen is that native memory is freed. */
    private static void smallObjects() throws IOException {
        byte[] object = gzip(Samples.text(1, 300));
        long early = 0;
        for (int i = 0; i < 20_000; i++) {
            assertThat(Arrays.equals(Refold.restore(Refold.pack(object)), object))
                    .isTrue();
            early = i == 8_000 ? residentKibibytes() : early;
        }
        assertThat(residentKibibytes() - early).isLessThan(32 << 10);
    }

    /** Each of these streams alone would take a quarter of the heap. */
    private static void manyStreams() throws Exception {
        byte[] original = gzip(repeat(Samples.text(1, 1 << 20), 7));
        byte[] alone = Refold.pack(original);
        Callable<byte[]> upload = () -> {
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (OutputStream out = new RefoldOutputStream(packed)) {
                new ByteArrayInputStream(original).transferTo(out);
            }
            Refold.restore(
                    new ByteArrayInputStream(packed.toByteArray()),
                    OutputStream.nullOutputStream(),
                    RefoldOptions.defaults());
            return packed.toByteArray();
        };
        ExecutorService callers = Executors.newFixedThreadPool(16);
        try {
            for (Future<byte[]> packed : callers.invokeAll(Collections.nCopies(16, upload))) {
                assertThat(Arrays.equals(packed.get(), alone)).isTrue();
            }
        } finally {
            callers.shutdown();
        }
        assertThat(alone.length).isLessThan(original.length / 4);
    }

    private static void droppedStreams() throws Exception {
        byte[] text = Samples.text(1, 1 << 20);
        long early = 0;
        for (int i = 0; i < 40; i++) {
            OutputStream dropped = new RefoldOutputStream(OutputStream.nullOutputStream());
            for (int part = 0; part < 12; part++) {
                dropped.write(text);
            }
            early = i == 10 ? residentKibibytes() : early;
        }
        assertThat(residentKibibytes() - early).isLessThan(200 << 10);
        while (RefoldBudget.shared().memoryInUse() > 0 || BudgetTest.hasWorkers()) {
            System.gc();
            Thread.sleep(100);
        }
    }

    private static long residentKibibytes() throws IOException {
        Path status = Path.of("/proc/self/status");
        return Files.exists(status)
                ? Long.parseLong(Files.readString(status).replaceAll("(?s).*VmRSS:\\s*(\\d+).*", "$1"))
                : 0;
    }

    private static Statistics roundTrip(byte[] original, RefoldOptions options) throws Exception {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        RefoldOutputStream out = new RefoldOutputStream(packed, options);
        try (out) {
            out.write(original);
        }
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        try (InputStream in = new RefoldInputStream(new ByteArrayInputStream(packed.toByteArray()), options)) {
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        }
        assertThat(digest.digest()).isEqualTo(digest.digest(original));
        assertThat(out.statistics().verificationFailures()).isZero();
        return out.statistics();
    }
}
