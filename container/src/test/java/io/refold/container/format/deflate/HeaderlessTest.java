package io.refold.container.format.deflate;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Feature;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Deflater;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeaderlessTest {
    private static final byte[] TEXT = Samples.text(1, 120_000);
    private static final byte[] NOISE = Samples.noise(1, 5001);

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 100})
    void streamsAreFoundAmongOtherBytes(int gap) {
        RoundTrip trip = RoundTrip.of(image(TEXT, 2000, gap));

        assertThat(trip.found("deflate")).isEqualTo(60);
        assertThat(trip.statistics().correctionBytes()).isLessThan(60);
        assertThat(trip.packed().length)
                .isLessThan(RoundTrip.of(TEXT).packed().length + (2 * NOISE.length) + (60 * (gap + 60)));
    }

    @Test
    void everyAlignmentAndKindOfHeaderIsFound() {
        ByteSink file = new ByteSink();
        for (int i = 0; i < 64; i++) {
            Deflater deflater = new Deflater(1 + (i % 9), true);
            deflater.setStrategy(i % 3);
            byte[] text = i % 8 == 0 ? new byte[40_000] : Samples.text(i, 1000);
            file.put(Slice.of(Samples.noise(i, 20 + i))).put(Slice.of(Samples.deflate(text, deflater)));
        }

        assertThat(RoundTrip.of(file.put(Slice.of(NOISE)).toArray()).found("deflate"))
                .isEqualTo(64);
    }

    /** The blank sectors are too short for dynamic codes, and the file in them is cut across the others. */
    @Test
    void neighboursAreScannedAsOne() {
        byte[] tar = Samples.concat(Arrays.copyOf(TEXT, 3000), new byte[6000], Samples.gzip(TEXT));

        RoundTrip trip = RoundTrip.of(image(tar, 2048, 0));

        assertThat(trip.found("gzip")).isOne();
        assertThat(trip.statistics().plainBytes()).isEqualTo(tar.length + TEXT.length);
    }

    @Test
    void noiseHasNone() {
        assertThat(RoundTrip.of(Samples.noise(2, 4 << 20)).streams()).isEmpty();
    }

    @Test
    void theSearchCanBeLeftOut() {
        RefoldOptions all = RefoldOptions.defaults();

        for (RefoldOptions options :
                List.of(all.without(Feature.RAW_DEFLATE), all.without(Feature.GZIP), RefoldOptions.fast())) {
            assertThat(RoundTrip.of(image(TEXT, 60_000, 0), options).streams()).isEmpty();
        }
    }

    private static byte[] image(byte[] text, int sector, int gap) {
        ByteSink image = new ByteSink().put(Slice.of(NOISE));
        for (int at = 0; at < text.length; at += sector) {
            image.put(Slice.of(Samples.rawDeflate(Arrays.copyOfRange(text, at, Math.min(at + sector, text.length)))));
            image.put(Slice.of(Samples.noise(at, gap)));
        }
        return image.put(Slice.of(Samples.noise(3, NOISE.length))).toArray();
    }
}
