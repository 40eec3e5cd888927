package io.refold.cli.files;

import io.refold.container.files.FileNames;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** What a Unix utility printed, for the little that Java cannot do itself. */
record Utility(boolean succeeded, String output) {
    /** The paths go through xargs, because Java cannot pass on a name that is no text in its charset. */
    static Utility run(Collection<Path> paths, String... command) throws IOException {
        List<String> words = new ArrayList<>(List.of("xargs", "-0"));
        words.addAll(List.of(command));
        Process process =
                new ProcessBuilder(words).redirectError(Redirect.DISCARD).start();
        Thread feeder = new Thread(() -> feed(paths, process), "refold-utility");
        feeder.setDaemon(true);
        feeder.start();
        try {
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
            return new Utility(process.waitFor() == 0, output);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        } finally {
            process.destroy();
        }
    }

    private static void feed(Collection<Path> paths, Process process) {
        try (OutputStream names = process.getOutputStream()) {
            for (Path path : paths) {
                names.write(FileNames.bytes(real(path)));
                names.write(0);
            }
        } catch (IOException e) {
            // It has ended early, and its status says so.
        }
    }

    /** A name such as /dev/stdin would mean something else to another process. Nothing lies under /dev/null. */
    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            return Path.of("/dev/null/gone");
        }
    }
}
