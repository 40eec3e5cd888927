package io.refold.bench.load;

import io.refold.Refold;
import io.refold.RefoldOptions;
import io.refold.bench.scale.Inputs;
import io.refold.bench.support.Table;
import io.refold.bench.support.Workspace;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** Many threads that pack and restore in one small heap, as in a server. */
public final class LoadBench {
    private static final int OBJECT_MIB = 16;

    @Option(names = "--load-seconds", paramLabel = "N", description = "How long the load lasts.")
    int seconds = 600;

    @Option(names = "--load-heap", paramLabel = "MIB", description = "The heap that it has.")
    int heap = 512;

    @Option(names = "--load-arenas", description = "Leave glibc's arenas as they are, against library.md's advice.")
    boolean arenas;

    @Option(
            names = "--serve-java",
            paramLabel = "FILE",
            description = "A further 'java' for 'serve'; from JDK 21 it uses virtual threads.")
    List<Path> otherJavas = List.of();

    public String run(Workspace workspace, List<Path> files) throws IOException, InterruptedException {
        Path list = Files.write(
                workspace.scratch("files"), files.stream().map(Path::toString).toList());
        return launch(ownJava(), Load.class, list, seconds);
    }

    /** Slow clients and range reads, on each JDK. */
    public String serve(Workspace workspace) throws IOException, InterruptedException {
        byte[] noise = Files.readAllBytes(Inputs.noise(workspace, OBJECT_MIB));
        Path object = Files.write(workspace.scratch("object.rfd"), Refold.pack(noise));
        Path jpeg = Inputs.image(workspace, 2, "jpeg");
        Path gzip = Inputs.gzip(workspace, OBJECT_MIB);
        RefoldOptions seekable = RefoldOptions.defaults().withSeekable(8 << 20);
        Path frames = Files.write(workspace.scratch("frames.rfd"), Refold.pack(Files.readAllBytes(gzip), seekable));
        Table table = new Table(
                "Serving",
                "`bench/run serve`, with the default options in a " + heap + " MiB heap. " + Serving.SLOW_CLIENTS
                        + " clients each read " + OBJECT_MIB
                        + " MiB of noise at 640 KB/s, and a JPEG is packed and restored among them. Then "
                        + Serving.RANGE_READS
                        + " clients each read 4 KiB of a gzip file with frames of 8 MiB, all at once.",
                "JDK",
                "Last first byte, s",
                "JPEG, s",
                "All their waits, s",
                "Held, MiB",
                "All ranges, s",
                "Most reads for a range",
                "Held, MiB");
        for (Path java :
                Stream.concat(Stream.of(ownJava()), otherJavas.stream()).toList()) {
            table.row(launch(java, Serving.class, object, jpeg, frames, gzip)
                    .strip()
                    .split("\t", -1));
        }
        return table.toString();
    }

    private static Path ownJava() {
        return Path.of(System.getProperty("java.home"), "bin", "java");
    }

    private String launch(Path launcher, Class<?> main, Object... arguments) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of(
                launcher.toString(),
                "-Xmx" + heap + "m",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        Stream.of(arguments).map(Object::toString).forEach(words::add);
        ProcessBuilder command = new ProcessBuilder(words).redirectErrorStream(true);
        if (!arenas) {
            command.environment().put("MALLOC_MMAP_THRESHOLD_", "131072");
        }
        Process java = command.start();
        try {
            String output = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (java.waitFor() != 0) {
                throw new IOException("the load failed: " + output);
            }
            return output;
        } finally {
            java.destroyForcibly();
        }
    }
}
