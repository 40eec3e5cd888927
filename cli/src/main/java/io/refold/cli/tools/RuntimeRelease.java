package io.refold.cli.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/**
 * Makes the release archive that needs no Java: the plain one, with a runtime from the JDK that runs this in {@code
 * lib/runtime}. The build gives it its folder, and the plain archive's name without {@code .tar.gz}.
 */
public final class RuntimeRelease {
    /** WebP needs the desktop's images, JNA the logging, and {@link MemoryFlags} the management. */
    private static final String MODULES = "java.base,java.desktop,java.logging,jdk.management";

    private static final Path JDK = Path.of(System.getProperty("java.home"));
    private static final int BUFFER = 1 << 16;

    private RuntimeRelease() {}

    public static void main(String[] words) throws IOException, InterruptedException {
        Path folder = Path.of(words[0]);
        Path runtime = folder.resolve("runtime");
        for (Path old : walk(runtime, Comparator.reverseOrder())) {
            Files.delete(old);
        }
        // Compressed modules would start more slowly, and so would a runtime without the JDK's class data.
        run(new ProcessBuilder(
                JDK.resolve("bin/jlink").toString(),
                "--add-modules=" + MODULES,
                "--strip-java-debug-attributes",
                "--no-header-files",
                "--no-man-pages",
                "--output=" + runtime));
        run(new ProcessBuilder(runtime.resolve("bin/java").toString(), "-Xshare:dump"));
        completeLicences(runtime.resolve("legal"));

        Path plain = folder.resolve(words[1] + ".tar.gz");
        Path own = folder.resolve(words[1] + "-" + platform() + ".tar.gz");
        try (TarArchiveInputStream in = new TarArchiveInputStream(new GZIPInputStream(Files.newInputStream(plain)));
                TarArchiveOutputStream out =
                        new TarArchiveOutputStream(new GZIPOutputStream(Files.newOutputStream(own), BUFFER))) {
            out.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            FileTime time = FileTime.fromMillis(0);
            for (TarArchiveEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                time = entry.getLastModifiedTime();
                out.putArchiveEntry(entry);
                in.transferTo(out);
                out.closeArchiveEntry();
            }
            append(runtime, words[1] + "/lib/runtime/", time, out);
        }
    }

    /** Links become files, since a wheel cannot hold them. */
    private static void append(Path runtime, String prefix, FileTime time, TarArchiveOutputStream out)
            throws IOException {
        for (Path file : walk(runtime, Comparator.naturalOrder())) {
            if (Files.isRegularFile(file)) {
                TarArchiveEntry entry = new TarArchiveEntry(prefix + runtime.relativize(file));
                entry.setSize(Files.size(file));
                entry.setMode(Files.isExecutable(file) ? 0755 : 0644);
                entry.setModTime(time);
                out.putArchiveEntry(entry);
                Files.copy(file, out);
                out.closeArchiveEntry();
            }
        }
    }

    /** Debian keeps OpenJDK's own licence outside the modules, where jlink does not look. */
    private static void completeLicences(Path legal) throws IOException {
        Files.copy(JDK.resolve("release"), legal.resolve("built-from"));
        if (!Files.exists(legal.resolve("java.base/LICENSE"))) {
            Files.copy(Path.of("/usr/share/common-licenses/GPL-2"), legal.resolve("java.base/LICENSE"));
            Files.copy(JDK.resolve("docs/copyright"), legal.resolve("copyright"));
        }
    }

    private static String platform() {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT).split(" ", 2)[0];
        return system + "-" + System.getProperty("os.arch");
    }

    private static List<Path> walk(Path folder, Comparator<Path> order) throws IOException {
        try (Stream<Path> all = Files.exists(folder) ? Files.walk(folder) : Stream.empty()) {
            return all.sorted(order).toList();
        }
    }

    private static void run(ProcessBuilder command) throws IOException, InterruptedException {
        if (command.inheritIO().start().waitFor() != 0) {
            throw new IOException(String.join(" ", command.command()) + " failed");
        }
    }
}
