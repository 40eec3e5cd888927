package io.refold.bench.support;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Scratch files, generated inputs that outlive a run, and the commands that are timed on them. */
public final class Workspace implements Closeable {
    /** The checkout. */
    public static final Path ROOT =
            Path.of(System.getProperty("refold.root", ".")).toAbsolutePath();

    /** Writes a generated input. */
    public interface Generator {
        void write(OutputStream out) throws IOException;
    }

    private final Path inputs;
    private final Path scratch;
    private boolean refoldIsBuilt;

    public Workspace(Path directory) throws IOException {
        inputs = Files.createDirectories(directory.toAbsolutePath());
        scratch = Files.createTempDirectory(inputs, "scratch");
    }

    public static void progress(String message) {
        System.err.println("bench: " + message);
    }

    public Path scratch(String name) {
        return scratch.resolve(name);
    }

    /** Returns the input of this name, which must tell its size. It is generated only once. */
    public Path input(String name, Generator generator) throws IOException {
        Path file = inputs.resolve(name);
        if (!Files.exists(file)) {
            progress("generating " + name);
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(scratch(name)), 1 << 16)) {
                generator.write(out);
            }
            Files.move(scratch(name), file, StandardCopyOption.ATOMIC_MOVE);
        }
        return file;
    }

    /** Returns a command line for this checkout's {@code refold}, which by then has nothing left to build. */
    public List<String> refold(List<String> flags, Object... more) throws IOException, InterruptedException {
        String launcher = ROOT.resolve("refold").toString();
        if (!refoldIsBuilt) {
            run(List.of(launcher, "--version"));
            refoldIsBuilt = true;
        }
        List<String> command = new ArrayList<>(List.of(launcher, "-q"));
        command.addAll(flags);
        Stream.of(more).map(Object::toString).forEach(command::add);
        return command;
    }

    /** Runs a command in the scratch directory. What it printed is then {@link #output}. */
    public Cost run(List<String> command) throws IOException, InterruptedException {
        return run(command, null, scratch("stdout"), 0);
    }

    /**
     * Runs a command under GNU time.
     *
     * @param piped what reaches its standard input through a pipe
     * @param harmlessStatus an exit status besides 0 that is no failure
     */
    public Cost run(List<String> command, @Nullable Path piped, Path output, int harmlessStatus)
            throws IOException, InterruptedException {
        List<String> timed = new ArrayList<>(
                List.of("time", "-q", "-f", "%U %S %M", "-o", scratch("usage").toString()));
        timed.addAll(command);
        List<ProcessBuilder> pipeline = new ArrayList<>();
        if (piped != null) {
            pipeline.add(new ProcessBuilder("cat", piped.toString()).redirectError(Redirect.INHERIT));
        }
        pipeline.add(new ProcessBuilder(timed)
                .directory(scratch.toFile())
                .redirectOutput(output.toFile())
                .redirectError(scratch("stderr").toFile()));
        Files.deleteIfExists(output);
        long start = System.nanoTime();
        List<Process> processes = ProcessBuilder.startPipeline(pipeline);
        processes.get(0).getOutputStream().close();
        int status = processes.get(processes.size() - 1).waitFor();
        double seconds = (System.nanoTime() - start) / 1e9;
        if (status != 0 && status != harmlessStatus) {
            throw new IOException(String.join(" ", command) + " exited with " + status + ": " + read("stderr"));
        }
        String[] usage = read("usage").trim().split(" ", 3);
        return new Cost(
                seconds,
                Double.parseDouble(usage[0]) + Double.parseDouble(usage[1]),
                Long.parseLong(usage[2]) / 1024.0);
    }

    public String output() throws IOException {
        return read("stdout");
    }

    /** No figure counts unless the bytes came back. */
    public static void requireSame(Path original, Path restored) throws IOException {
        if (Files.mismatch(original, restored) != -1) {
            throw new IOException(original + " DID NOT RESTORE");
        }
    }

    public static void deleteTree(Path directory) throws IOException {
        try (Stream<Path> all = Files.walk(directory)) {
            for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }

    @Override
    public void close() throws IOException {
        deleteTree(scratch);
    }

    private String read(String name) throws IOException {
        return new String(Files.readAllBytes(scratch(name)), StandardCharsets.UTF_8);
    }
}
