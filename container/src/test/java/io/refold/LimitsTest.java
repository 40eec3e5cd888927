package io.refold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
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
                "small objects"
            })
    void copesInASmallHeap(String name, @TempDir Path folder) throws Exception {
        Path log = folder.resolve("log");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx128m",
                        "-Xmn16m",
                        "-XX:+UseSerialGC",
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
}
