package io.refold.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Refold;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The jar that users submit, in a JVM of its own that has nothing else of ours. */
class SparkSubmitIT {
    private static final int GZIP_FILES = 12;
    private static final Pattern IN_THE_JAR = Pattern.compile("refold|picocli|webp|kotlin|jspecify|.*classes$");

    @TempDir
    Path directory;

    @Test
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void resumesAfterAKill() throws Exception {
        Path source = Files.createDirectory(directory.resolve("source"));
        Path target = directory.resolve("target");
        for (int i = 0; i < GZIP_FILES; i++) {
            Files.write(source.resolve(i + ".gz"), Samples.gzip(i, 20 - i));
        }
        ImageIO.write(
                new BufferedImage(200, 200, BufferedImage.TYPE_INT_RGB),
                "png",
                source.resolve("black.png").toFile());

        Process doomed = submit("pack", source, target);
        try {
            while (doomed.isAlive() && !Files.exists(target.resolve("0.gz.rfd"))) {
                Thread.sleep(2);
            }
        } finally {
            doomed.destroyForcibly().waitFor();
        }
        assertThat(target.resolve("0.gz.rfd")).as(this::errors).exists();
        assertThat(target.resolve("black.png.rfd")).doesNotExist();

        Process resumed = submit("pack", source, target);
        try {
            assertThat(resumed.waitFor()).as(this::errors).isZero();
        } finally {
            resumed.destroyForcibly();
        }
        assertThat(Files.readAllLines(directory.resolve("out")))
                .hasSize(1 + GZIP_FILES + 1)
                .anyMatch(row -> row.matches("verified\t.*\t0.gz\talready there"))
                .anyMatch(row -> row.matches("packed\t.*\tblack.png\t"));
        assertThat(target.toFile().list()).hasSize(GZIP_FILES + 1);
        for (File original : source.toFile().listFiles()) {
            byte[] packed = Files.readAllBytes(target.resolve(original.getName() + ".rfd"));
            assertThat((long) packed.length).isLessThan(original.length());
            assertThat(original).hasBinaryContent(Refold.restore(packed));
        }
    }

    @Test
    void bringsAnXzThatSparksCannotHide() throws IOException {
        try (ZipFile jar = new ZipFile(System.getProperty("job.jar"))) {
            assertThat(jar.stream().map(ZipEntry::getName))
                    .contains("io/refold/spark/shaded/xz/LZMA2Options.class")
                    .noneMatch(name -> name.matches(".*org/tukaani/.*class"));
        }
    }

    private Process submit(Object... args) throws IOException {
        String sparkOnly = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !IN_THE_JAR.matcher(new File(entry).getName()).lookingAt())
                .collect(Collectors.joining(File.pathSeparator));
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "-Djava.io.tmpdir=" + directory,
                "-cp",
                sparkOnly,
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local[1]",
                "--conf",
                "spark.ui.enabled=false",
                "--conf",
                "spark.driver.bindAddress=127.0.0.1",
                System.getProperty("job.jar")));
        Arrays.stream(args).map(Object::toString).forEach(command::add);
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
        builder.environment().put("SPARK_LOCAL_HOSTNAME", "localhost");
        return builder.redirectOutput(directory.resolve("out").toFile())
                .redirectError(directory.resolve("err").toFile())
                .start();
    }

    private String errors() {
        try {
            return Files.readString(directory.resolve("err"));
        } catch (IOException e) {
            return e.toString();
        }
    }
}
