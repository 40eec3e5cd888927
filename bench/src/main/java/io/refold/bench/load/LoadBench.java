package io.refold.bench.load;

import io.refold.bench.support.Workspace;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Option;

/** Many threads that pack and restore in one small heap, as in a server. */
public final class LoadBench {
    @Option(names = "--load-seconds", paramLabel = "N", description = "How long the load lasts.")
    int seconds = 600;

    @Option(names = "--load-heap", paramLabel = "MIB", description = "The heap that it has.")
    int heap = 512;

    @Option(names = "--load-arenas", description = "Leave glibc's arenas as they are, against library.md's advice.")
    boolean arenas;

    public String run(Workspace workspace, List<Path> files) throws IOException, InterruptedException {
        Path list = Files.write(
                workspace.scratch("files"), files.stream().map(Path::toString).toList());
        ProcessBuilder command = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx" + heap + "m",
                        "--enable-native-access=ALL-UNNAMED",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Load.class.getName(),
                        list.toString(),
                        Integer.toString(seconds))
                .redirectErrorStream(true);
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
