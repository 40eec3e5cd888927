package io.refold.bench.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.bench.support.Workspace;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoadBenchTest {
    /** A failure of any client, or a warning from the library, would show in the output. */
    @Test
    void aShortLoadInASmallHeapHasNoFailure(@TempDir Path folder) throws Exception {
        Random random = new Random(1);
        List<Path> files = new ArrayList<>();
        for (int i = 0; i < 2 * Load.THREADS; i++) {
            files.add(folder.resolve(i + ".gz"));
            try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(files.get(i)))) {
                for (int line = random.nextInt(i % 8 == 0 ? 60_000 : 3000); line > 0; line--) {
                    out.write((line % 5000 + " times " + i + " is " + line % 5000 * i + "\n")
                            .getBytes(StandardCharsets.US_ASCII));
                }
            }
        }
        LoadBench bench = new LoadBench();
        bench.seconds = 3;
        bench.heap = 128;

        try (Workspace workspace = new Workspace(folder.resolve("work"))) {
            assertThat(bench.run(workspace, files)).startsWith("## Load").contains("| 64, some slow");
        }
    }
}
