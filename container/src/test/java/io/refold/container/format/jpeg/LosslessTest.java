package io.refold.container.format.jpeg;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Feature;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.StreamInfo;
import io.refold.container.format.pixels.Pictures;
import io.refold.container.format.pixels.Pictures.Picture;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LosslessTest {
    private static final Picture PHOTO = Pictures.photo(1);
    private static final RefoldOptions BARE = RefoldOptions.defaults().withLevel(0);

    @ParameterizedTest
    @CsvSource({
        "1, 12, 1, 0, 0, true",
        "2, 8, 3, 0, 0, true",
        "3, 16, 1, 0, 1, true",
        "4, 14, 2, 2, 0, true",
        "5, 8, 4, 1, 3, true",
        "6, 12, 3, 0, 2, false",
        "7, 16, 1, 0, 0, true"
    })
    void everyFormGoesToThePixelCodecs(
            int predictor, int precision, int components, int pointTransform, int restartRows, boolean interleaved) {
        LosslessWriter writer = new LosslessWriter();
        writer.predictor = predictor;
        writer.precision = precision;
        writer.components = components;
        writer.pointTransform = pointTransform;
        writer.restartRows = restartRows;
        writer.interleaved = interleaved;

        RoundTrip trip = RoundTrip.of(writer.write(70, 50, PHOTO));

        assertThat(trip.streams()).extracting(StreamInfo::encoder).containsOnly("lossless");
        assertThat(trip.streams().stream().mapToLong(StreamInfo::plainLength).sum())
                .isEqualTo(70L * 50 * components * (precision > 8 ? 2 : 1));
        assertThat(trip.found("pixels")).isEqualTo(interleaved ? 1 : components);
        assertThat(trip.ratio()).isLessThan(0.9);
    }

    @Test
    void signedSamplesCostNoMoreThanUnsignedOnes() {
        LosslessWriter writer = new LosslessWriter();
        int unsigned = RoundTrip.of(writer.write(150, 100, PHOTO)).packed().length;

        byte[] signed = writer.write(150, 100, (x, y, c) -> PHOTO.sample(x, y, c) ^ 0x8000);

        assertThat(RoundTrip.of(signed).packed().length).isLessThan(unsigned + 10);
    }

    @Test
    void aLongScanIsCutBetweenRowsWithTheGreatestDifferences() {
        LosslessWriter writer = new LosslessWriter();
        writer.precision = 16;
        writer.predictor = 4;
        writer.restartRows = 7;
        Picture noise = Pictures.noise(1);
        Picture extremes = (x, y, c) -> new int[] {0, 1, 0x7FFF, 0x8000, 0xFFFF}[noise.sample(x, y, c) % 5];

        RoundTrip trip = RoundTrip.of(writer.write(301, 400, extremes), BARE.withSegmentSize(64 << 10));

        assertThat(trip.streams()).extracting(StreamInfo::plainLength).containsExactly(301L * 400 * 2);
    }

    @Test
    void aDamagedScanIsUnfoldedUpToItsFault() {
        byte[] jpeg = new LosslessWriter().write(70, 50, PHOTO);
        RoundTrip cut = RoundTrip.of(Samples.concat(Arrays.copyOf(jpeg, jpeg.length / 2), new byte[] {-1, -39}), BARE);
        assertThat(cut.streams().get(0).plainLength()).isBetween(140L * 20, 140L * 26);
        assertThat(cut.statistics().streamsLeftAlone()).containsOnlyKeys("damaged scan");

        Random random = new Random(1);
        int found = 0;
        for (int round = 0; round < 200; round++) {
            byte[] damaged = jpeg.clone();
            damaged[random.nextInt(round % 2 == 0 ? 110 : jpeg.length)] = (byte) random.nextInt();
            found += (int) RoundTrip.of(damaged, BARE).found("jpeg");
        }
        assertThat(found).isBetween(100, 199);
    }

    @Test
    void itStaysAsItIsWithoutPixelCodecsOrForAnOlderRelease() {
        byte[] jpeg = new LosslessWriter().write(70, 50, PHOTO);
        for (RefoldOptions options :
                new RefoldOptions[] {BARE.without(Feature.PIXELS), BARE.withCompatibility("1.1")}) {
            assertThat(RoundTrip.of(jpeg, options).statistics().streamsLeftAlone())
                    .containsOnlyKeys("lossless or hierarchical");
        }
    }
}
