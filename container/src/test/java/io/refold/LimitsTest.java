package io.refold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipEntry;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
    /** The time limit only tells linear from endless; each case needs a few seconds. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "nested zeros",
                "overlapping entries",
                "empty blocks",
                "false signatures",
                "long chains",
                "small objects",
                "many streams",
                "dropped streams"
            })
    void copesInASmallHeap(String name, @TempDir Path folder) throws Exception {
        Path log = folder.resolve("log");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx128m",
                        // A server's usual collector wastes more of the heap on large arrays.
                        name.equals("many streams") ? "-XX:+UseG1GC" : "-XX:+UseSerialGC",
                        name.equals("many streams") ? "-Xms128m" : "-Xmn16m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        HostileInputs.class.getName(),
                        name)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(java.waitFor(5, TimeUnit.MINUTES)).as("ends").isTrue();
            assertThat(java.exitValue()).as(Files.readString(log)).isZero();
        } finally {
            java.destroyForcibly();
        }
    }

    @Test
    void restoringStopsAtTheCapOnOutput() throws IOException {
        byte[] packed = Refold.pack(new byte[10_000_000]);

        assertThat(Refold.restore(packed, RefoldOptions.defaults().withMaxOutputSize(10_000_000)))
                .hasSize(10_000_000);
        assertThatThrownBy(() -> Refold.restore(packed, RefoldOptions.defaults().withMaxOutputSize(9_999_999)))
                .isInstanceOf(LimitExceededException.class);
    }

    @Test
    void restoringSaysHowMuchMemoryItNeedsAndThatIsEnough() throws IOException {
        byte[] original = HostileInputs.repeat(Samples.text(1, 1_000_000), 10);
        byte[] packed = Refold.pack(original, RefoldOptions.defaults().withMemoryLimit(1 << 30));

        Throwable refusal = catchThrowable(
                () -> Refold.restore(packed, RefoldOptions.defaults().withMemoryLimit(32 << 20)));

        assertThat(refusal)
                .isInstanceOf(LimitExceededException.class)
                .hasMessageMatching("restoring needs \\d+ MiB of memory, but the limit is 32 MiB");
        long needed = Long.parseLong(refusal.getMessage().split(" ")[2]) << 20;
        assertThat(Refold.restore(packed, RefoldOptions.defaults().withMemoryLimit(needed)))
                .isEqualTo(original);
    }

    /** Every share of the limit is pressed at once: ledgers, the window, images that are held whole, and recent images. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void whatPacksUnderALimitRestoresUnderIt(int seed) throws IOException {
        Random random = new Random(seed);
        int limit = (32 << 20) + random.nextInt(seed == 1 ? 1 : 32 << 20);
        BufferedImage grain = new BufferedImage(2200, 2200, BufferedImage.TYPE_BYTE_GRAY);
        grain.getRaster().setDataElements(0, 0, 2200, 2200, Samples.noise(seed, 2200 * 2200));
        List<byte[]> entries = new ArrayList<>();
        for (int i = 0; i < 9; i++) {
            ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
            int side = seed == 1 ? 2000 : 300 + random.nextInt(900);
            ImageIO.write(grain.getSubimage(i, i, side, side), "jpeg", jpeg);
            entries.add(jpeg.toByteArray());
            byte[] text = HostileInputs.repeat(Samples.text(i, 60_000), 10);
            entries.add(random.nextBoolean() ? text : Samples.gzip(text));
        }
        entries.addAll(entries.subList(0, 4));
        Collections.shuffle(entries, random);
        entries.addAll(0, Collections.nCopies(random.nextInt(30_000), new byte[] {1}));
        byte[] original = Samples.zip(ZipEntry.STORED, entries.toArray(byte[][]::new));
        RefoldOptions options = RefoldOptions.defaults()
                .withLevel(seed % 3)
                .withMemoryLimit(limit)
                .withVerification(false);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        ByteArrayOutputStream restored = new ByteArrayOutputStream();

        Statistics statistics = Refold.pack(new ByteArrayInputStream(original), packed, options);
        Refold.restore(new ByteArrayInputStream(packed.toByteArray()), restored, options);

        assertThat(statistics.streamsByFormat().get("jpeg")).isGreaterThanOrEqualTo(9);
        assertThat(Arrays.mismatch(restored.toByteArray(), original)).isEqualTo(-1);
    }
}
