package io.refold.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.refold.Refold;
import io.refold.RefoldOptions;
import io.refold.archive.create.Archiver;
import io.refold.archive.create.FrameSizes;
import io.refold.archive.create.Source;
import io.refold.archive.extract.Extractor;
import io.refold.archive.files.Observer;
import io.refold.archive.read.ArchiveFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A scratch folder with a tree {@code in}, its archive, and a folder {@code out} to extract into. */
@EnabledOnOs(OS.LINUX)
abstract class Trees {
    static final RefoldOptions OPTIONS = RefoldOptions.defaults().withLevel(3);

    /** The reason for each fault, by name. */
    final Map<String, String> faults = new TreeMap<>();

    final Observer observer = (name, cause) -> faults.put(name, cause.toString());

    @TempDir
    Path scratch;

    Path in;
    Path out;
    Path archive;

    @BeforeEach
    void makeFolder() throws IOException {
        in = Files.createDirectory(scratch.resolve("in"));
        out = scratch.resolve("out");
        archive = scratch.resolve("a.tar.rfd");
    }

    static byte[] noise(long seed, int length) {
        byte[] bytes = new byte[length];
        new Random(seed).nextBytes(bytes);
        return bytes;
    }

    /** Returns words that no other seed has, of which a version changes a few. */
    static byte[] prose(long seed, int version, int words) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < words; i++) {
            text.append(Integer.toString(random.nextInt(1 << 20), 36)).append(i % 300 == version ? "! " : " ");
        }
        return text.toString().getBytes(StandardCharsets.US_ASCII);
    }

    static byte[] gzip(byte[] plain) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream stream = new GZIPOutputStream(packed)) {
            stream.write(plain);
        }
        return packed.toByteArray();
    }

    Path put(String name, byte[] bytes) throws IOException {
        Files.createDirectories(in.resolve(name).getParent());
        return Files.write(in.resolve(name), bytes);
    }

    Archiver archive(int frameSize, int threads, Observer hearing) throws IOException {
        Archiver archiver = new Archiver(List.of(new Source(in, "")), List.of(), hearing);
        try (OutputStream stream = Files.newOutputStream(archive)) {
            archiver.write(stream, OPTIONS.withThreads(threads), new FrameSizes(frameSize));
        }
        return archiver;
    }

    /** Returns the archive, closed, for the damage that it met. */
    ArchiveFile extract(Predicate<String> wanted, boolean overwrite) throws IOException {
        try (ArchiveFile file = new ArchiveFile(archive, OPTIONS)) {
            Extractor.extract(file, out, wanted, overwrite, null, observer);
            return file;
        }
    }

    List<Member> members() throws IOException {
        try (Archive opened = Archive.open(archive, OPTIONS)) {
            return opened.members();
        }
    }

    /** Runs a script in the scratch folder, and returns what it printed, a char for each byte. */
    String shell(String script) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder("sh", "-ec", script);
        builder.environment().put("LC_ALL", "C");
        Process process =
                builder.directory(scratch.toFile()).redirectErrorStream(true).start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
        assertThat(process.waitFor()).as(printed).isZero();
        return printed;
    }

    /** Skips the test where a tool is missing. */
    void need(String... tools) throws IOException, InterruptedException {
        for (String tool : tools) {
            assumeFalse(shell("command -v " + tool + " || true").isEmpty(), tool + " is not installed");
        }
    }

    /** Packs a tar in the scratch folder as the archive. */
    void pack(String tar) throws IOException {
        Files.write(archive, Refold.pack(Files.readAllBytes(scratch.resolve(tar)), OPTIONS));
    }

    /** Restores the archive as {@code a.tar}. */
    void restore() throws IOException {
        Files.write(scratch.resolve("a.tar"), Refold.restore(Files.readAllBytes(archive)));
    }

    /** Returns all that tar keeps of a tree by default. */
    String describe(String folder) throws IOException, InterruptedException {
        return shell("cd " + folder + """
                ; find . -mindepth 1 -printf '%p %y %m %U:%G %n %l %T@\\n' | sort
                find . -type f -exec cksum {} + | sort""");
    }
}
