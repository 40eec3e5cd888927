package io.refold.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublicApiTest {
    private static String run(String tool, String... arguments) {
        StringWriter printed = new StringWriter();
        PrintWriter out = new PrintWriter(printed, true);
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(out, out, arguments))
                .as(printed::toString)
                .isZero();
        return printed.toString();
    }

    /** Programs are written against what the listing holds, so a line may be added to it but never removed. */
    @Test
    void isExactlyWhatIsListed() throws Exception {
        File folder = new File(Archive.class.getResource("Archive.class").toURI()).getParentFile();
        Set<String> actual = new TreeSet<>();
        for (File file : folder.listFiles((unused, name) -> name.endsWith(".class"))) {
            List<String> lines = new ArrayList<>(
                    run("javap", "-protected", file.getPath()).lines().toList());
            lines.removeIf(line -> !line.matches(" *(public|protected) .*"));
            if (!lines.isEmpty() && lines.get(0).startsWith("public")) {
                lines.forEach(line -> actual.add(file.getName().replace(".class", ": ") + line.strip()));
            }
        }
        Files.write(Files.createDirectories(Path.of("target")).resolve("archive-api.txt"), actual);

        assertThat(actual)
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(Path.of("../config/archive-api.txt")));
    }

    @Test
    void theManualsExampleRuns(@TempDir Path scratch) throws Exception {
        String example = Files.readString(Path.of("../docs/archives.md")).split("```java\n|```\n\nAn `Archive`")[1];
        Path source = Files.writeString(scratch.resolve("Example.java"), """
                import io.refold.*; import io.refold.archive.*; import java.io.*; import java.nio.file.*;
                public class Example {
                    public static void run(Path folder, Path file, OutputStream sink) throws IOException { %s }
                }""".formatted(example));
        run("javac", "-proc:none", source.toString());
        Path folder = Files.createDirectory(scratch.resolve("folder"));
        Files.writeString(folder.resolve("notes.txt"), "kept");

        try (var loader = new URLClassLoader(new URL[] {scratch.toUri().toURL()});
                var sink = Files.newOutputStream(scratch.resolve("sink"))) {
            loader.loadClass("Example").getDeclaredMethods()[0].invoke(null, folder, scratch.resolve("a.rfd"), sink);
        }
        assertThat(scratch.resolve("sink")).hasContent("kept");
    }
}
