package io.refold.container.format.lzw;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.StreamInfo;
import io.refold.container.format.pdf.PdfFile;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LzwTest {
    private static final RefoldOptions BARE = RefoldOptions.defaults().withLevel(0);
    private static final byte[] TEXT = Samples.text(1, 40_000);

    @ParameterizedTest
    @CsvSource({"true,4094", "false,4096", "true,1000", "false,99999"})
    void aGreedyStreamNeedsNoCorrectionsWhereverItClears(boolean early, int clearAt) {
        LzwWriter writer = new LzwWriter(new LzwDialect(8, true, early));
        writer.clearAt = clearAt;

        StreamInfo stream = unfold(writer.write(TEXT), early, BARE);

        assertThat(stream.plainLength()).isEqualTo(TEXT.length);
        assertThat(stream.correctionBytes()).isZero();
    }

    @Test
    void departuresCostOnlyCorrections() {
        LzwWriter writer = LzwWriter.tiff();
        writer.oddOneIn = 100;
        writer.firstClear = false;
        writer.padding = 1;
        byte[] data = writer.write(TEXT);

        StreamInfo stream = unfold(data, true, BARE);

        assertThat(stream.plainLength()).isEqualTo(TEXT.length);
        assertThat(stream.correctionBytes()).isBetween(50L, data.length / 25L);
    }

    @Test
    void anEncoderOfSingleSymbolsIsLearnt() {
        LzwWriter writer = LzwWriter.tiff();
        writer.longest = 1;
        writer.clearAt = 510;

        assertThat(unfold(writer.write(TEXT), true, BARE).correctionBytes()).isLessThan(40);
    }

    @Test
    void anyValidStreamIsUnfoldedWhole() {
        for (int seed = 0; seed < 30; seed++) {
            LzwWriter writer = new LzwWriter(new LzwDialect(8, true, seed % 2 == 0));
            writer.oddOneIn = 1 + seed % 5;
            byte[] text = seed % 3 == 0 ? new byte[1 + 300 * seed] : Samples.text(seed, 100 * seed);

            assertThat(unfold(writer.write(text), seed % 2 == 0, BARE).plainLength())
                    .isEqualTo(text.length);
        }
    }

    @Test
    void aLongStreamIsCutWhereItClears() {
        byte[] text = Samples.text(2, 400_000);

        StreamInfo stream = unfold(LzwWriter.tiff().write(text), true, BARE.withSegmentSize(64 << 10));

        assertThat(stream.plainLength()).isEqualTo(text.length);
        assertThat(stream.correctionBytes()).isBetween(1L, 40L);
    }

    @Test
    void aStreamThatNeverClearsIsUnfoldedAsFarAsMemoryAllows() {
        LzwWriter writer = LzwWriter.tiff();
        writer.clearAt = 0;
        byte[] pdf = pdf(writer.write(Samples.text(3, 600_000)), true);

        RoundTrip trip = RoundTrip.of(pdf, BARE.withSegmentSize(64 << 10));

        assertThat(trip.found("lzw")).isEqualTo(1);
        assertThat(trip.statistics().streamsLeftAlone()).containsOnlyKeys("over the memory limit");
    }

    @Test
    void whatIsNoLzwGetsARow() {
        RoundTrip trip = RoundTrip.of(pdf(new byte[] {-128, 127, -1, -1, -1, -1, 7, 7}, true), BARE);

        assertThat(trip.statistics().streamsLeftAlone()).containsOnlyKeys("no valid LZW data");
    }

    private static byte[] pdf(byte[] data, boolean early) {
        String keys = "/Type/X/Filter/LZWDecode" + (early ? "" : "/DecodeParms<</EarlyChange 0>>");
        return new PdfFile().stream(keys, data).end(0).bytes();
    }

    private static StreamInfo unfold(byte[] data, boolean early, RefoldOptions options) {
        List<StreamInfo> streams =
                RoundTrip.of(pdf(data, early), options).streams().get(0).children();
        assertThat(streams).extracting(StreamInfo::format).containsExactly("lzw");
        assertThat(streams.get(0).length()).isBetween(data.length - 2L, (long) data.length);
        return streams.get(0);
    }
}
