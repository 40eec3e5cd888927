package io.refold.fuzz;

import io.refold.Refold;
import io.refold.RefoldOptions;
import io.refold.StreamInfo;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Makes each target's first inputs from the golden files, which between them use every id of the format. */
public final class Seeds {
    /** In the PNG target's choice: the data is for {@link PngBuilder}. */
    static final int RAW_ROWS = 16;

    private static final Path GOLDEN = Path.of("..", "samples", "golden", "format-1");
    static final Path BASED = GOLDEN.resolve("based");
    static final Path INCREMENTS = GOLDEN.resolve("increments");
    private static final int MAX_LENGTH = 16_000;
    private static final int MAX_STREAM = 1500;
    private static final int MAX_ORIGINAL = 1_000_000;

    private final Map<Target, List<byte[]>> byTarget = new TreeMap<>();

    Seeds() throws IOException {
        try (Stream<Path> files = Files.list(GOLDEN)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".rfd"))
                    .sorted()
                    .toList()) {
                if (!file.getFileName().toString().contains("lepton")) {
                    addPacked(Files.readAllBytes(file));
                }
            }
        }
        Path archive = GOLDEN.resolve("archive.rfd");
        add(Target.ARCHIVE, 0, ArbitraryArchive.firstPage(archive));
        for (String name : List.of("archives/base.rfd", "archives/increment.rfd")) {
            add(Target.ARCHIVE, ArbitraryArchive.SUMS, ArbitraryArchive.sums(GOLDEN.resolve(name)));
        }
        add(Target.ARCHIVE, ArbitraryArchive.TAR, Refold.restore(Files.readAllBytes(archive)));
        try (Stream<Path> files = Files.list(BASED)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".rfd"))
                    .sorted()
                    .toList()) {
                add(Target.RESTORE, 0, Files.readAllBytes(file));
            }
        }
        for (String name : List.of("splice-raw.rfd", "splice-zstd.rfd", "excerpts.rfd")) {
            add(Target.RESTORE, ArbitraryRestore.INCREMENT, Files.readAllBytes(INCREMENTS.resolve(name)));
        }
        for (byte[] requests : ArbitraryRequests.seeds(Files.readAllBytes(GOLDEN.resolve("gzip.rfd")))) {
            add(Target.SERVE, 0, requests);
            add(Target.SERVE, ArbitraryRequests.IMPATIENT, requests);
        }
        for (int choice : new int[] {0, 1, 2, 3, 61, 62, 126, ArbitraryParity.RAW_HASHES | 2}) {
            add(Target.PARITY, choice, ArbitraryParity.seed());
        }
        byte[] styles = Refold.restore(Files.readAllBytes(GOLDEN.resolve("mixed-styles.rfd")));
        for (int choice = 0; choice < 24; choice++) {
            add(
                    Target.MIXING,
                    choice,
                    Slice.of(styles).slice(choice * (styles.length / 24), 1000).toArray());
        }
        for (int[] form : new int[][] {{1, 0, 1}, {4, 3, 1}, {8, 0, 1}, {8, 2, 3}, {8, 4, 2}, {8, 6, 4}, {16, 2, 3}}) {
            for (int level = 0; level < 8; level += 2) {
                add(Target.PNG, RAW_ROWS | level, PngBuilder.seed(form[0], form[1], form[2]));
            }
        }
    }

    /** Writes the seeds into a folder for each target, and prints the targets' names. */
    public static void main(String[] arguments) throws IOException {
        Seeds seeds = new Seeds();
        for (Target target : Target.values()) {
            Path folder = Files.createDirectories(Path.of(arguments[0], target.folder()));
            for (int i = 0; i < seeds.of(target).size(); i++) {
                Files.write(folder.resolve("seed-" + i), seeds.of(target).get(i));
            }
            System.out.println(target.folder());
        }
    }

    List<byte[]> of(Target target) {
        return byTarget.getOrDefault(target, List.of());
    }

    private void addPacked(byte[] packed) throws IOException {
        List<StreamInfo> streams = new ArrayList<>();
        byte[] original = Refold.restore(packed, RefoldOptions.defaults().withStreamListener(streams::add));
        add(Target.RESTORE, 0, packed);
        if (packed[Format.HEADER_LENGTH] == Format.MARK) {
            add(Target.RESTORE, 2, packed);
            add(Target.RESTORE, 4, packed);
        }
        add(Target.CONTAINER, packed.length, original);
        if (streams.isEmpty() || original.length > MAX_ORIGINAL) {
            return;
        } else if (!streams.stream().allMatch(stream -> stream.format().equals("zlib"))) {
            addOriginal(original, streams.get(0).format());
            return;
        }
        // A file of streams from many encoders gives a seed for each.
        for (StreamInfo stream : streams) {
            int length = (int) Math.min(stream.length(), MAX_STREAM);
            Slice start = Slice.of(original).slice((int) stream.offset(), length);
            if (stream.plainLength() * length < MAX_LENGTH * stream.length()) {
                addOriginal(start.toArray(), "zlib");
                add(Target.CORE, 0, start.from(2).toArray());
            }
        }
    }

    private void addOriginal(byte[] original, String format) {
        for (Target target : Target.values()) {
            if (target.formats.contains(format)) {
                add(target, 0, original);
                add(target, PackRoundTrip.REWRITING, original);
            }
        }
        // Uncompressed, the steps lie open to mutation.
        Slice blocks = Slice.of(Refold.pack(original, RefoldOptions.defaults().withLevel(0)))
                .from(Format.HEADER_LENGTH + 1);
        add(
                Target.RESTORE,
                ArbitraryRestore.ONE_BLOCK,
                new ByteSource(blocks).takeCounted().toArray());
    }

    private void add(Target target, int choice, byte[] data) {
        byte[] seed = new ByteSink()
                .put(choice)
                .put(data, 0, Math.min(data.length, MAX_LENGTH))
                .toArray();
        byTarget.computeIfAbsent(target, unused -> new ArrayList<>()).add(seed);
    }
}
