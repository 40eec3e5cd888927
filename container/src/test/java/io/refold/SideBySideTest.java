package io.refold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.container.format.tar.TarFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Frames that begin with tar members, as an archive's do. The time limit only tells an end from a deadlock. */
@Timeout(300)
class SideBySideTest {
    private static final int FRAMES = 6;
    private static final List<byte[]> PARTS = new ArrayList<>();

    static {
        for (int i = 0; i < FRAMES; i++) {
            byte[] text = HostileInputs.repeat(Samples.text(i, 20_000), 8);
            byte[] data = i == 2 ? Samples.noise(i, 1_200_000) : Samples.concat(Samples.gzip(text), text);
            PARTS.add(new TarFile()
                    .add("file" + i, data)
                    .add("note", Samples.text(i, 900))
                    .bytes());
        }
    }

    private static final byte[] ORIGINAL = Samples.concat(PARTS.toArray(byte[][]::new));

    private final RefoldBudget budget = RefoldBudget.of(4L << 30, 4);
    private final RefoldOptions options =
            RefoldOptions.defaults().withLevel(3).withSeekable(1 << 20).withBudget(budget);

    @AfterEach
    void everythingIsGivenBack() {
        assertThat(budget.memoryInUse()).isZero();
    }

    @Test
    void theThreadsChangeNeitherTheBytesNorWhatIsReported() throws IOException {
        List<StreamInfo> alone = new ArrayList<>();
        List<StreamInfo> together = new ArrayList<>();

        Packed expected = pack(options.withThreads(1).withStreamListener(alone::add));
        Packed actual = pack(options.withStreamListener(together::add));

        assertThat(actual.bytes).isEqualTo(expected.bytes);
        assertThat(pack(options.withBaseline(true)).bytes).isEqualTo(expected.bytes);
        assertThat(together).hasSize(2 * FRAMES).usingRecursiveComparison().isEqualTo(alone);
        assertThat(actual.statistics).usingRecursiveComparison().isEqualTo(expected.statistics);
        assertThat(actual.statistics.streamsByFormat()).containsEntry("gzip", FRAMES - 1L);
        assertThat(Refold.restore(actual.bytes, options)).isEqualTo(ORIGINAL);
    }

    @Test
    void severalFramesAreUnderWayAtOnce() throws IOException {
        Idle idle = new Idle();

        pack(options.withExecutor(idle));

        assertThat(idle.mostWaitingAroundInnerTasks).isGreaterThanOrEqualTo(3);
    }

    @Test
    void theFramesOfOneLongStreamAreCompressedSideBySideToTheSameBytes() throws IOException {
        // The noise makes frames that are stored, between those that are kept.
        byte[] gzip = Samples.gzip(
                Samples.concat(Samples.text(1, 900_000), Samples.noise(1, 400_000), Samples.text(2, 900_000)));
        RefoldOptions framed =
                options.withSeekable(192 << 10).withSegmentSize(64 << 10).withBlockSize(256 << 10);
        Idle idle = new Idle();

        RoundTrip alone = RoundTrip.of(gzip, framed.withThreads(1));

        for (RefoldOptions each : List.of(framed, framed.withExecutor(idle))) {
            RoundTrip together = RoundTrip.of(gzip, each);
            assertThat(Arrays.mismatch(together.packed(), alone.packed())).isEqualTo(-1);
            assertThat(together)
                    .usingRecursiveComparison()
                    .ignoringFields("original", "packed")
                    .isEqualTo(alone);
        }
        assertThat(alone.ratio()).isLessThan(1);
        assertThat(idle.followers)
                .as("blocks that were made while earlier ones waited")
                .isGreaterThan(2);
    }

    @Test
    void anInterruptEndsAllTheFrames() throws IOException {
        RefoldOutputStream out = new RefoldOutputStream(OutputStream.nullOutputStream(), options);
        for (byte[] part : PARTS) {
            out.endFrame();
            out.write(part);
        }

        Thread.currentThread().interrupt();

        assertThatThrownBy(out::finish).isInstanceOf(InterruptedIOException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"zstd", "lzma2", "mixing"})
    void laterFramesAreDecompressedAheadButDamageKeepsItsPlace(String backend) throws IOException {
        RefoldOptions level = backend.equals("zstd")
                ? options
                : backend.equals("lzma2") ? RefoldOptions.best() : RefoldOptions.ultra();
        byte[] text = HostileInputs.repeat(Samples.text(1, 2000), 200);
        byte[] packed = Refold.pack(text, level.withSeekable(130 << 10).withVerification(false));
        Idle idle = new Idle();

        assertThat(Refold.restore(packed, options.withExecutor(idle))).isEqualTo(text);
        assertThat(idle.mostWaiting).isEqualTo(3);

        packed[packed.length * 3 / 4] ^= 1;
        ByteArrayOutputStream before = new ByteArrayOutputStream();
        assertThatThrownBy(() -> Refold.restore(new ByteArrayInputStream(packed), before, options))
                .isInstanceOf(DamagedInputException.class);
        assertThat(before.size()).isGreaterThanOrEqualTo(260 << 10);
        assertThat(text).startsWith(before.toByteArray());
    }

    private record Packed(byte[] bytes, Statistics statistics) {}

    private static Packed pack(RefoldOptions chosen) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (RefoldOutputStream out = new RefoldOutputStream(packed, chosen)) {
            for (byte[] part : PARTS) {
                out.endFrame();
                out.write(part);
            }
            out.finish();
            return new Packed(packed.toByteArray(), out.statistics());
        }
    }
}
