package io.refold.container.format.jpeg;

import static io.refold.container.format.jpeg.JpegTest.codedBytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class OddJpegTest {
    /** Without compression, what a step keeps beside its payload and coded bytes is its recipe. */
    private static final RefoldOptions STORED = RefoldOptions.defaults().withLevel(0);

    static List<Named<Consumer<OddJpeg>>> spellings() {
        return List.of(
                named("restart markers", odd -> odd.restartInterval = 2),
                named("padding with zeros", odd -> {
                    odd.restartInterval = 1;
                    odd.padding = 0;
                }),
                named("padding with a pattern, and fill bytes", odd -> {
                    odd.restartInterval = 1;
                    odd.padding = 0x55;
                    odd.fillBytes = 2;
                }),
                named("16-bit quantisers", odd -> odd.wideQuantisers = true),
                named("needless runs of zeros", odd -> odd.needlessZeroRuns = true),
                named("a scan for each component", odd -> odd.scans = new int[][] {{2}, {0}, {1}}),
                named("partly interleaved", odd -> odd.scans = new int[][] {{0}, {1, 2}}),
                named("no end-of-band runs", odd -> odd.longestRun = 1),
                named("short end-of-band runs between restarts", odd -> {
                    odd.longestRun = 3;
                    odd.restartInterval = 7;
                }));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void everySpellingOfAPictureYieldsAllItsCoefficients(Consumer<OddJpeg> spelling) {
        OddJpeg odd = new OddJpeg();
        spelling.accept(odd);
        RoundTrip trip = RoundTrip.of(odd.write(), STORED);

        assertThat(codedBytes(trip)).isEqualTo(codedBytes(RoundTrip.of(new OddJpeg().write())));
        assertThat(overhead(trip)).isLessThan(odd.needlessZeroRuns ? 400 : 200);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "22",
                "11 11 11",
                "21 11 11",
                "12 11 11",
                "41 11 11",
                "11 22 12",
                "32 21 13",
                "44 44 44 44",
                "22 11 11 22"
            })
    void everySamplingIsModelledAtSizesThatEndInsideAUnit(String factors) {
        for (boolean interleaved : new boolean[] {true, false}) {
            OddJpeg odd = new OddJpeg();
            odd.width = 67;
            odd.height = 41;
            odd.sampling = Arrays.stream(factors.split(" "))
                    .mapToInt(f -> Integer.parseInt(f, 16))
                    .toArray();
            odd.longestRun = interleaved ? 0 : 0x7FFF;
            RoundTrip trip = RoundTrip.of(odd.write(), STORED);

            assertThat(overhead(trip)).isLessThan(interleaved ? 60 : 110);
            assertThat(codedBytes(trip)).isLessThan(trip.original().length / 2);
        }
    }

    private static long overhead(RoundTrip trip) {
        return trip.packed().length - codedBytes(trip) - trip.streams().get(0).plainLength();
    }
}
