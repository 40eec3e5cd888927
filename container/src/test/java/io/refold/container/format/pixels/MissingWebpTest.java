package io.refold.container.format.pixels;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.util.Native;
import io.refold.MissingCodecException;
import io.refold.Refold;
import io.refold.RefoldOptions;
import io.refold.container.format.pixels.Geometry.Layout;
import io.refold.container.format.png.PngWriter;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs a JVM that lacks WebP, or claims a processor whose native library is missing or does not load. */
class MissingWebpTest {
    private static final RefoldOptions WEBP = RefoldOptions.defaults().withWebp(true);

    public static void main(String[] arguments) throws IOException {
        // Zstd's native library has to load before the pretence begins.
        Native.load();
        System.setProperty("os.arch", arguments[2]);
        byte[] png = Files.readAllBytes(Path.of(arguments[0]));
        Refold.pack(png, WEBP);
        byte[] packed = Refold.pack(png, WEBP);
        System.out.println("shrank " + (packed.length < png.length * 0.7));
        System.out.println("restored " + Arrays.equals(Refold.restore(packed), png));
        try {
            Refold.restore(Files.readAllBytes(Path.of(arguments[1])));
        } catch (MissingCodecException e) {
            System.out.println(e.getMessage());
        }
    }

    @ParameterizedTest
    @CsvSource({"unheard-of, nothing", "ppc64, nothing", "x86_64, webp-imageio|kotlin", "x86_64, webp|kotlin"})
    void packingCarriesOnAndRestoringNamesWhatIsMissing(String processor, String leftOut, @TempDir Path folder)
            throws Exception {
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.matches(".*(" + leftOut + ").*"))
                .collect(Collectors.joining(File.pathSeparator));
        Geometry shape = new Geometry(240, 160, 1, 8, Layout.FILTERED);
        byte[] png = PngWriter.png(shape, Pictures.rows(shape, Pictures.photo(1), 0));
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        classPath,
                        MissingWebpTest.class.getName(),
                        Files.write(folder.resolve("a.png"), png).toString(),
                        Files.write(folder.resolve("a.rfd"), Refold.pack(png, WEBP))
                                .toString(),
                        processor)
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        assertThat(output)
                .containsOnlyOnce("packing without WebP")
                .contains("shrank true", "restored true", "needs the native WebP library")
                .doesNotContain("\tat ", "Failed to load");
    }
}
