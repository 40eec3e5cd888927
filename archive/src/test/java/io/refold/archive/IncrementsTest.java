package io.refold.archive;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Refold;
import io.refold.RefoldBase;
import io.refold.RefoldOptions;
import io.refold.archive.create.Archiver;
import io.refold.archive.create.Digests;
import io.refold.archive.create.FrameSizes;
import io.refold.archive.create.Source;
import io.refold.archive.extract.Extractor;
import io.refold.archive.files.Observer;
import io.refold.archive.read.ArchiveFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An archive whose base is an archive. */
class IncrementsTest extends Trees {
    private static final int FRAME = 256 << 10;

    private Path increment;

    @BeforeEach
    void makeTree() throws IOException {
        increment = scratch.resolve("b.tar.rfd");
        for (int i = 0; i < 8; i++) {
            put("noise/" + i, noise(i, 100_001));
        }
        for (int i = 0; i < 300; i++) {
            put("small/" + i, noise(100 + i, i % 50));
        }
        put("report.gz", gzip(prose(1, 0, 20_000)));
        put("log", prose(2, 0, 20_000));
        Files.createLink(in.resolve("linked"), in.resolve("noise/7"));
    }

    private RefoldOptions based() throws IOException {
        return OPTIONS.withBase(RefoldBase.open(archive, OPTIONS));
    }

    /** Returns the increment's size. */
    private long increment(RefoldOptions options, Consumer<Archiver> choice) throws IOException {
        Archiver archiver = new Archiver(List.of(new Source(in, "")), List.of(), observer);
        choice.accept(archiver);
        try (OutputStream stream = Files.newOutputStream(increment)) {
            archiver.write(stream, options, new FrameSizes(FRAME));
        }
        assertThat(faults).isEmpty();
        return Files.size(increment);
    }

    /** Returns the size of an increment that has proved right, by GNU tar, by its index and by its checksums. */
    private long checkedIncrement() throws Exception {
        need("tar", "sha256sum");
        long size = increment(based(), archiver -> {});
        Path tar = scratch.resolve("b.tar");
        Files.deleteIfExists(tar);
        Refold.restore(increment, tar, based());
        shell("rm -rf out; mkdir out; tar -xf b.tar -C out; diff -r in out; tar -df b.tar -C in");
        StringBuilder sums = new StringBuilder();
        try (ArchiveFile file = new ArchiveFile(increment, based());
                OutputStream check = file.indexCheck()) {
            Files.copy(tar, check);
            new TreeMap<>(Digests.of(file, based()))
                    .forEach((name, digest) -> sums.append(digest + "  " + name + "\n"));
        }
        assertThat(sums.toString()).isEqualTo(shell("cd in; find . -type f -printf '%P\\n' | sort | xargs sha256sum"));
        return size;
    }

    /** Returns the files of the tree that an increment reads. */
    private List<String> filesRead(Consumer<Archiver> choice) throws IOException {
        Path events = scratch.resolve("events.jfr");
        try (Recording recording = new Recording()) {
            recording.enable("jdk.FileRead").withoutThreshold();
            recording.start();
            increment(based(), choice);
            recording.dump(events);
        }
        return RecordingFile.readAllEvents(events).stream()
                .map(event -> String.valueOf(event.getString("path")))
                .filter(path -> path.startsWith(in + "/"))
                .map(path -> in.relativize(Path.of(path)).toString())
                .distinct()
                .toList();
    }

    @Test
    void eachKindOfChangeCostsLittle() throws Exception {
        archive(FRAME, 2, observer);
        long unchanged = checkedIncrement();
        Files.move(in.resolve("noise/1"), in.resolve("renamed"));
        Files.move(in.resolve("small"), in.resolve("moved"));
        Files.copy(in.resolve("noise/2"), in.resolve("copied"));
        Files.delete(in.resolve("noise/3"));
        Files.write(in.resolve("log"), noise(20, 1000), APPEND);
        Files.write(in.resolve("noise/4"), new byte[70_000], APPEND);
        Files.setLastModifiedTime(in.resolve("noise/5"), FileTime.fromMillis(0));
        put("report.gz", gzip(Arrays.copyOfRange(prose(1, 0, 20_000), 10, 100_000)));
        put("like/another-name", Arrays.copyOfRange(noise(6, 100_001), 5, 90_000));
        put("new", noise(21, 1000));

        assertThat(unchanged).isLessThan(4000);
        assertThat(checkedIncrement()).isBetween(2000L, 14_000L);
    }

    @Test
    void anyMixOfChangesComesBack() throws Exception {
        Random random = new Random(1);
        for (int i = 0; i < 40; i++) {
            byte[] text = prose(i % 25, i, random.nextInt(1 << random.nextInt(17)));
            put("mix/" + i, i % 3 == 0 ? gzip(text) : text);
        }
        archive(FRAME, 2, observer);
        for (int i = 0; i < 90; i++) {
            Path file = in.resolve("mix/" + random.nextInt(50));
            Path other = in.resolve("mix/" + random.nextInt(50));
            if (Files.exists(file) && !file.equals(other)) {
                change(file, other, random);
            }
            if (i % 30 == 29) {
                checkedIncrement();
            }
        }
    }

    private static void change(Path file, Path other, Random random) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        switch (random.nextInt(6)) {
            case 0 -> Files.move(file, other, REPLACE_EXISTING);
            case 1 -> Files.copy(file, other, REPLACE_EXISTING);
            case 2 -> Files.write(file, prose(99, 0, random.nextInt(1 << random.nextInt(16))), APPEND);
            case 3 -> Files.write(file, Arrays.copyOfRange(bytes, random.nextInt(bytes.length + 1), bytes.length));
            case 4 -> Files.setLastModifiedTime(file, FileTime.fromMillis(random.nextInt()));
            default -> {
                Files.deleteIfExists(other);
                Files.createLink(other, file);
            }
        }
    }

    @Test
    void onlyFilesWithNewStampsAreReadUnlessStampsAreIgnored() throws Exception {
        archive(FRAME, 2, observer);
        Files.move(in.resolve("small"), in.resolve("moved"));
        Files.write(in.resolve("log"), noise(20, 10), APPEND);

        assertThat(filesRead(archiver -> {})).containsExactly("log");
        assertThat(filesRead(Archiver::ignoreStamps)).contains("noise/0", "moved/1", "report.gz");
    }

    @Test
    void anEditIsNoticedThatKeepsSizeAndTimeOrFollowsTheArchiveAtOnce() throws Exception {
        Path file = put("noise/0", noise(30, 100_001));
        FileTime time = Files.getLastModifiedTime(file);
        archive(FRAME, 2, new Observer() {
            @Override
            public void fault(String name, IOException cause) {}

            @Override
            public void done(String name, long size) {
                try {
                    if (name.equals("noise/0")) {
                        Files.setLastModifiedTime(put(name, noise(31, 100_001)), time);
                    }
                } catch (IOException e) {
                    throw new AssertionError(e);
                }
            }
        });
        // These two have the same size, and maybe the same times.
        shell("cd in/small; mv 1 swap; mv 51 1; mv swap 51");

        assertThat(checkedIncrement()).isGreaterThan(100_000);
    }

    @Test
    void copiesThatTheBaseOnlyNamesAreFilesInTheIncrement() throws Exception {
        put("large", noise(40, 1 << 20));
        put("twin", noise(40, 1 << 20));
        archive(FRAME, 2, observer);
        assertThat(Files.size(archive)).isLessThan(2_300_000);

        assertThat(filesRead(archiver -> {})).isEmpty();
        Files.delete(in.resolve("large"));
        assertThat(checkedIncrement()).isLessThan(5000);
    }

    @Test
    void anArchiveOfTheReleaseBeforeServesAsABase() throws Exception {
        Files.copy(Path.of("..", "samples", "golden", "format-1", "archive.rfd"), archive);
        shell("rm -r in; mkdir -p in/tree");
        try (Archive old = Archive.open(archive, OPTIONS);
                InputStream notes = old.openMember(old.members().get(0))) {
            put("tree/renamed", notes.readAllBytes());
        }
        checkedIncrement();

        try (ArchiveFile file = new ArchiveFile(increment, OPTIONS)) {
            assertThat(file.sums().next()).hasToString("Inherited[number=0]");
        }
    }

    @Test
    void damageInTheBaseCostsOnlyTheFilesThatNeedThatFrame() throws Exception {
        archive(FRAME, 2, observer);
        put("new", noise(21, 1000));
        increment(based(), archiver -> {});
        byte[] damaged = Files.readAllBytes(archive);
        Arrays.fill(damaged, damaged.length / 2, (damaged.length / 2) + 4096, (byte) 0);
        Files.write(archive, damaged);

        try (ArchiveFile file = new ArchiveFile(increment, based())) {
            Extractor.extract(file, out, null, false, null, observer);
            assertThat(file.damage())
                    .singleElement()
                    .matches(loss -> loss.cause().getMessage().contains("base is damaged"));
        }

        assertThat(faults.keySet()).hasSizeBetween(1, 2).allMatch(name -> name.startsWith("noise/"));
        assertThat(shell("diff -rq in out | grep -vc '^Only in in/noise' || true"))
                .isEqualTo("0\n");
    }

    @Test
    void forTheReleaseBeforeOnlyTheStartOfTheBaseIsUsed() throws Exception {
        archive(FRAME, 2, observer);

        assertThat(increment(based().withCompatibility("1.1"), archiver -> {})).isLessThan(30_000);
        try (ArchiveFile file = new ArchiveFile(increment, OPTIONS)) {
            assertThat(Digests.of(file, OPTIONS)).containsKey("noise/0");
        }
    }

    @Test
    void aLoadedBaseWhoseFileHasGoneStillServesWithItsStart() throws Exception {
        archive(FRAME, 2, observer);
        RefoldOptions loaded = OPTIONS.withBase(RefoldBase.load(archive, OPTIONS));
        Files.delete(archive);

        assertThat(increment(loaded, archiver -> {})).isLessThan(30_000);
        Refold.restore(increment, scratch.resolve("b.tar"), loaded);
    }

    @Test
    void withoutStampsACopyOfTheTreeGivesTheSameArchive() throws Exception {
        increment(OPTIONS, Archiver::ignoreStamps);
        byte[] first = Files.readAllBytes(increment);
        shell("cp -a in copy; rm -r in; mv copy in");
        increment(OPTIONS, Archiver::ignoreStamps);

        assertThat(increment).hasBinaryContent(first);
    }
}
