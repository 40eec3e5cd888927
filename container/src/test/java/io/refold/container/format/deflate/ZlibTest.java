package io.refold.container.format.deflate;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.StreamInfo;
import java.util.zip.Deflater;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ZlibTest {
    private static final RefoldOptions UNCOMPRESSED = RefoldOptions.defaults().withLevel(0);

    @Test
    void findsEveryWindowSizeAndRecomputesTheSum() {
        byte[] stream = Samples.zlib(Samples.text(1, 250));
        for (int header = 0x0800; header < 0x7900; header++) {
            if ((header & 0x0F20) == 0x0800 && header % 31 == 0) {
                stream[0] = (byte) (header >> 8);
                stream[1] = (byte) header;

                RoundTrip trip = RoundTrip.of(Samples.concat(new byte[9], stream, new byte[9]), UNCOMPRESSED);

                assertThat(trip.streams())
                        .singleElement()
                        .extracting(StreamInfo::length)
                        .isEqualTo((long) stream.length);
            }
        }
    }

    @Test
    void leavesAStreamWithAPresetDictionaryLiteral() {
        Deflater deflater = new Deflater();
        deflater.setDictionary(Samples.text(1, 5000));

        assertThat(RoundTrip.of(Samples.deflate(Samples.text(1, 20_000), deflater), UNCOMPRESSED)
                        .streams())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 50_000})
    void findsAFileThatIsOneRawStream(int length) {
        RoundTrip trip = RoundTrip.of(Samples.rawDeflate(Samples.text(1, length)), UNCOMPRESSED);

        assertThat(trip.found("deflate")).isEqualTo(1);
        assertThat(trip.statistics().plainBytes()).isEqualTo(length);
    }

    @Test
    void findsNothingInNoiseOrText() {
        assertThat(RoundTrip.of(Samples.noise(1, 4 << 20), UNCOMPRESSED)
                        .statistics()
                        .streamsByFormat())
                .isEmpty();
        assertThat(RoundTrip.of(Samples.text(1, 1 << 20), UNCOMPRESSED)
                        .statistics()
                        .streamsByFormat())
                .isEmpty();
    }
}
