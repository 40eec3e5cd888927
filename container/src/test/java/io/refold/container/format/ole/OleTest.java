package io.refold.container.format.ole;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Feature;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.StreamInfo;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OleTest {
    private static final byte[] TEXT = Samples.text(1, 200_000);
    private static final byte[] PICTURE = Samples.zlib(TEXT);

    @ParameterizedTest
    @ValueSource(ints = {9, 12})
    void scatteredStreamsAreMadeWhole(int shift) {
        byte[] file = OleFile.of(shift, 1, PICTURE, new byte[5000], OleFile.workbook(PICTURE));
        RoundTrip trip = RoundTrip.of(Samples.concat(new byte[77], file));
        assertThat(trip.found("ole")).isOne();
        assertThat(trip.statistics().plainBytes()).isEqualTo(2L * TEXT.length);
        assertThat(trip.statistics().correctionBytes()).isZero();
        assertThat(trip.packed().length).isLessThan(RoundTrip.of(TEXT).packed().length + 1200);
        assertThat(RoundTrip.of(file, RefoldOptions.defaults().without(Feature.OLE))
                        .found("ole"))
                .isZero();
    }

    @Test
    void onlyAFileWithACutStreamNeedsAStep() {
        assertThat(RoundTrip.of(OleFile.of(9, 0, PICTURE)).streams())
                .extracting(StreamInfo::format)
                .containsExactly("zlib");
        assertThat(RoundTrip.of(OleFile.of(9, 0, OleFile.workbook(PICTURE))).streams())
                .hasToString("[ole at 0 () [zlib at 24 (zlib 6)]]");
    }

    @Test
    void aLongTableIsReadIfMemoryAllows() {
        byte[] file = OleFile.of(9, 1, new byte[8 << 20], PICTURE);
        assertThat(RoundTrip.of(file).statistics().plainBytes()).isEqualTo(TEXT.length);
        assertThat(RoundTrip.of(file, RefoldOptions.defaults().withMemoryLimit(32 << 20))
                        .streams()
                        .get(0))
                .hasToString("ole at 0 (over the memory limit)");
    }

    @Test
    void anyTableRoundTrips() {
        Random random = new Random(1);
        byte[] file = OleFile.of(9, 1, Arrays.copyOf(TEXT, 9000), OleFile.workbook(Arrays.copyOf(TEXT, 20_000)));
        long found = 0;
        for (int i = 0; i < 200; i++) {
            byte[] damaged = Arrays.copyOf(file, file.length - (i % 4 == 0 ? random.nextInt(30_000) : 0));
            for (int spot = 0; spot < 3; spot++) {
                damaged[i % 10 == 1 ? 30 + random.nextInt(50) : 1024 + (4 * random.nextInt(70))] =
                        (byte) random.nextInt(70);
            }
            found +=
                    RoundTrip.of(damaged, RefoldOptions.defaults().withLevel(0)).found("ole");
        }
        assertThat(found).isGreaterThan(140);
    }
}
