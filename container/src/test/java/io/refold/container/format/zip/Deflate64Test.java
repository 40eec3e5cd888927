package io.refold.container.format.zip;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Feature;
import io.refold.Refold;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.StreamInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class Deflate64Test {
    private static final RefoldOptions ALL = RefoldOptions.defaults().withLevel(0);

    @Test
    void everySpellingOfAMatchIsUnfolded() {
        for (int seed = 0; seed < 4; seed++) {
            byte[] entry = Deflate64File.entry(seed, 200_000);
            RoundTrip trip = RoundTrip.of(entry, seed < 2 ? ALL : ALL.withSegmentSize(64 << 10));
            assertThat(trip.streams()).singleElement().satisfies(stream -> {
                assertThat(stream.length()).isEqualTo(entry.length);
                assertThat(stream.plainLength()).isGreaterThanOrEqualTo(200_000);
            });
        }
    }

    @Test
    void aFrameMayBeginInsideAStream() {
        RefoldOptions options = ALL.withSegmentSize(64 << 10).withSeekable(64 << 10);
        byte[] bytes = Samples.concat(new byte[63_000], Deflate64File.entry(1, 500_000));
        assertThat(RoundTrip.of(bytes, options).statistics().plainBytes()).isGreaterThan(200_000);
    }

    /** The golden file holds one text of 100,000 bytes as 7-Zip writes it at levels 1 and 9. */
    @Test
    void sevenZipIsPredictedAcrossTheWholeWindow() throws IOException {
        byte[] zip = Refold.restore(Files.readAllBytes(Path.of("../samples/golden/format-1/deflate64-7zip.rfd")));
        List<StreamInfo> entries = RoundTrip.of(zip).streams();
        assertThat(entries.get(0).encoder()).isEqualTo("Deflate64, 7-Zip fast");
        assertThat(entries.get(0).correctionBytes()).isLessThan(10);
        assertThat(entries.get(1).encoder()).isEqualTo("Deflate64, optimal parser");
        assertThat(entries.get(1).correctionBytes()).isLessThan(entries.get(1).length() / 30);
    }

    @Test
    void damageIsSurvived() {
        Random random = new Random(1);
        for (int i = 0; i < 8; i++) {
            byte[] entry = Deflate64File.entry(i, 120_000);
            entry[1200 + random.nextInt(entry.length - 1200)] ^= (byte) (1 << (i % 8));
            assertThat(RoundTrip.of(entry, ALL).statistics().plainBytes()).isGreaterThan(65_538);
        }
    }

    @Test
    void itCanBeSwitchedOff() {
        RoundTrip trip = RoundTrip.of(Deflate64File.entry(1, 100_000), ALL.without(Feature.DEFLATE64));
        assertThat(trip.statistics().streamsLeftAlone()).containsOnlyKeys("compressed with Deflate64");
    }
}
