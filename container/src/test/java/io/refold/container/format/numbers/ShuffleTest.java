package io.refold.container.format.numbers;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.StreamInfo;
import io.refold.container.format.ColumnSteps;
import io.refold.container.format.dataset.Pages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShuffleTest {
    private static final int COUNT = 20_000;

    @ParameterizedTest
    @CsvSource({"2, false", "4, false", "4, true", "8, false"})
    void aCurveCostsLittleMoreThanItsNoise(int size, boolean bigEndian) {
        byte[] file = Shuffled.file(Shuffled.curve(COUNT, size, bigEndian));

        RoundTrip trip = RoundTrip.of(file, RefoldOptions.defaults().withSegmentSize(64 << 10));

        assertThat(trip.streams().get(0).children())
                .extracting(StreamInfo::encoder)
                .containsExactly("shuffled");
        assertThat(trip.packed().length).isLessThan(COUNT / 2);
    }

    @Test
    void aChunkMayBeLongerThanATable() {
        byte[] chunk = Shuffled.curve(300_000, Long.BYTES, false);

        assertThat(RoundTrip.of(Shuffled.file(chunk)).packed().length).isLessThan(chunk.length / 16);
    }

    @Test
    void otherChunksAreScannedAsUsual() {
        byte[] array = Pages.numbers(COUNT, Integer.BYTES, i -> 77_777L * i);

        RoundTrip trip = RoundTrip.of(Shuffled.file(array));

        assertThat(trip.streams().get(0).children())
                .extracting(StreamInfo::encoder)
                .containsExactly("");
    }

    @Test
    void damagedStepsAreRefused() {
        assertThat(ColumnSteps.refusals(Shuffled.file(Shuffled.curve(500, 4, false)), 1000))
                .isGreaterThan(30);
    }
}
