package io.refold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccountsTest {
    private static final RefoldOptions ROOMY =
            RefoldOptions.defaults().withMemoryLimit(1 << 30).withVerification(false);

    @Test
    void noFormatKeepsMoreAliveThanItIsChargedFor(@TempDir Path folder) throws Exception {
        Path log = folder.resolve("log");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx200m",
                        "-XX:TieredStopAtLevel=1",
                        // A collection then leaves exactly what is strongly reachable.
                        "-XX:+UseSerialGC",
                        "-XX:MarkSweepDeadRatio=0",
                        "-XX:SoftRefLRUPolicyMSPerMB=0",
                        "-cp",
                        System.getProperty("java.class.path"),
                        LiveHeap.class.getName())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(java.waitFor(10, TimeUnit.MINUTES)).as("ends").isTrue();
            assertThat(java.exitValue()).as(Files.readString(log)).isZero();
            assertThat(Files.readString(log))
                    .contains("counted packing gif", "counted restoring one long stream")
                    .containsPattern("counted restoring [^:]*jpeg")
                    .doesNotContain("UNCOUNTED");
        } finally {
            java.destroyForcibly();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"window", "dictionary", "mixer", "block", "job"})
    void aRefusalNamesALimitThatWorks(String part) throws IOException {
        byte[] original =
                switch (part) {
                    case "block" -> Samples.noise(1, 17 << 20);
                    case "job" -> gif(2400, 1500, 1);
                    default -> HostileInputs.repeat(Samples.text(1, 10_000), 30);
                };
        RefoldOptions options =
                switch (part) {
                    case "dictionary" ->
                        RefoldOptions.best().withMemoryLimit(1 << 30).withBlockSize(256 << 10);
                    case "mixer" ->
                        RefoldOptions.ultra().withMemoryLimit(1 << 29).withBlockSize(256 << 10);
                    case "block" -> ROOMY.withLevel(1).withBlockSize(20 << 20).withMemoryLimit(4L << 30);
                    default -> ROOMY.withBlockSize(256 << 10);
                };
        byte[] packed =
                Refold.pack(part.equals("block") ? Samples.concat(original, new byte[1 << 20]) : original, options);

        LimitExceededException refusal =
                catchThrowableOfType(LimitExceededException.class, () -> restore(packed, 32 << 20));

        assertThat(refusal).hasMessageEndingWith("but the limit is 32 MiB");
        assertThat(restore(packed, refusal.memoryNeeded().orElseThrow())).isGreaterThanOrEqualTo(original.length);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 12})
    void aGifWhoseModelWouldNotFitIsStillUnfolded(int frames) throws IOException {
        byte[] gif = gif(900, 300 / frames, frames);

        RoundTrip tight = RoundTrip.of(gif, RefoldOptions.defaults().withMemoryLimit(32 << 20));

        assertThat(gif.length).isGreaterThan(64 << 10);
        assertThat(tight.statistics().streamsByFormat()).containsKey("gif");
        assertThat(tight.packed().length).isLessThan(Refold.pack(gif).length * 5 / 4);
    }

    /** Slopes of colour with a little noise. */
    private static byte[] gif(int width, int height, int frames) throws IOException {
        Random random = new Random(1);
        ByteArrayOutputStream gif = new ByteArrayOutputStream();
        ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(gif)) {
            writer.setOutput(out);
            writer.prepareWriteSequence(null);
            for (int frame = 0; frame < frames; frame++) {
                BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED);
                for (int at = 0; at < width * height; at++) {
                    int slope = ((at % width) + (at / width)) / 9;
                    image.getRaster().setSample(at % width, at / width, 0, (slope + random.nextInt(2)) % 200);
                }
                writer.writeToSequence(new IIOImage(image, null, null), null);
            }
            writer.endWriteSequence();
        }
        return gif.toByteArray();
    }

    private static long restore(byte[] packed, long limit) throws IOException {
        RefoldOptions options = RefoldOptions.defaults().withMemoryLimit(limit);
        return Refold.restore(new ByteArrayInputStream(packed), OutputStream.nullOutputStream(), options)
                .bytesOut();
    }
}
