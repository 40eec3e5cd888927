package io.refold;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocumentationTest {
    private static final Path ROOT = Path.of("..");
    private static final Pattern EXAMPLE = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);
    private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]*))?\\)");

    private static final String SCAFFOLD = """
            import io.refold.*;
            import io.refold.core.*;
            import java.io.*;
            import java.nio.*;
            import java.nio.channels.*;
            import java.nio.file.*;
            import java.util.function.*;

            public class Examples {
                public static void run(byte[] original, byte[] deflateStream, Path originalFile, Path packedFile,
                        OutputStream sink, Consumer<String> log) throws Exception {
                    %s
                }
            }
            """;

    @Test
    void theLibrarysExamplesCompileAndRun(@TempDir Path folder) throws Exception {
        String pages = Files.readString(ROOT.resolve("README.md"))
                + Files.readString(ROOT.resolve("docs/library.md"))
                + Files.readString(ROOT.resolve("docs/versions.md"))
                + Files.readString(ROOT.resolve("docs/encoders.md"));
        String examples = EXAMPLE.matcher(pages)
                .results()
                .map(match -> "{" + match.group(1) + "}")
                .collect(Collectors.joining());
        Path source = Files.writeString(folder.resolve("Examples.java"), SCAFFOLD.formatted(examples));
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        byte[] original = Samples.gzip(Samples.text(1, 10_000));
        ByteArrayOutputStream sink = new ByteArrayOutputStream();

        int status =
                ToolProvider.getSystemJavaCompiler().run(null, messages, messages, "-proc:none", source.toString());

        assertThat(status).as(messages.toString(StandardCharsets.UTF_8)).isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            Consumer<String> log = line -> {};
            loader.loadClass("Examples")
                    .getDeclaredMethods()[0]
                    .invoke(
                            null,
                            original,
                            Samples.rawDeflate(Samples.text(1, 10_000)),
                            Files.write(folder.resolve("original"), original),
                            folder.resolve("packed"),
                            sink,
                            log);
        }
        assertThat(sink.toByteArray()).startsWith(original);
    }

    @Test
    void theAnnotatedFileRestoresToTheGzipFileThatItNames() throws IOException {
        String listing = Files.readString(ROOT.resolve("docs/format.md"))
                .split("```hex\n")[1]
                .split("```")[0];
        String digits =
                listing.replaceAll("(?m)^ *((?:[0-9A-F]{2}\\b ?)+).*$", "$1").replaceAll("\\s", "");

        byte[] gzip = Refold.restore(HexFormat.of().parseHex(digits));

        assertThat(gzip).hasSize(29);
        assertThat(new GZIPInputStream(new ByteArrayInputStream(gzip))).hasContent("hello hello hello\n");
    }

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        List<String> broken = new ArrayList<>();
        try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
            for (Path page : Stream.concat(Stream.of(ROOT.resolve("README.md")), docs)
                    .filter(path -> path.toString().endsWith(".md"))
                    .toList()) {
                String prose = Files.readString(page).replaceAll("(?s)```.*?```|`[^`\n]*`", "");
                for (MatchResult link : LINK.matcher(prose).results().toList()) {
                    Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                    if (!Files.exists(target)
                            || link.group(2) != null && !anchors(target).contains(link.group(2))) {
                        broken.add(page.getFileName() + " " + link.group());
                    }
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("^#+ |[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }
}
