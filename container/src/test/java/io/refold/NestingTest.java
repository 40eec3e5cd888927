package io.refold;

import static io.refold.Samples.concat;
import static io.refold.Samples.gzip;
import static io.refold.Samples.text;
import static io.refold.Samples.zip;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;

class NestingTest {
    private static final RefoldOptions SMALL_STEPS =
            RefoldOptions.defaults().withSegmentSize(64 << 10).withBlockSize(256 << 10);

    @Test
    void listsNestedStreamsAsATree() {
        byte[] inner = zip(ZipEntry.DEFLATED, text(1, 90_000), gzip(text(2, 80_000)));

        RoundTrip trip = RoundTrip.of(gzip(concat(new byte[512], inner)));

        StreamInfo outer = trip.streams().get(0);
        assertThat(outer.children()).extracting(StreamInfo::format).containsExactly("zip", "zip", "zip directory");
        assertThat(outer.children().get(0).offset()).isEqualTo(512);
        assertThat(outer.children().get(1).children())
                .singleElement()
                .extracting(StreamInfo::plainLength)
                .isEqualTo(80_000L);
        assertThat(trip.packed().length).isLessThan(Refold.pack(concat(text(1, 90_000), text(2, 80_000))).length + 600);
    }

    @Test
    void restoringListsWhatPackingListed() throws IOException {
        RoundTrip trip =
                RoundTrip.of(gzip(zip(ZipEntry.DEFLATED, text(1, 300_000), gzip(text(2, 300_000)))), SMALL_STEPS);
        List<StreamInfo> restored = new ArrayList<>();

        Refold.restore(trip.packed(), RefoldOptions.defaults().withStreamListener(restored::add));

        assertThat(restored).usingRecursiveComparison().isEqualTo(trip.streams());
    }

    @Test
    void looksEightLevelsDeepUnlessToldOtherwise() {
        byte[] nested = text(1, 200_000);
        for (int level = 0; level < 10; level++) {
            nested = gzip(nested);
        }
        RefoldOptions always = RefoldOptions.defaults().withLevel(0);

        assertThat(RoundTrip.of(nested, always).found("gzip")).isEqualTo(8);
        assertThat(RoundTrip.of(nested, always.withMaxDepth(2)).found("gzip")).isEqualTo(2);
        assertThat(RoundTrip.of(nested, always.withMaxDepth(0)).found("gzip")).isZero();
    }

    @Test
    void unfoldsInnerStreamsThatStraddleSegmentsAndBlocks() {
        byte[][] texts = IntStream.range(0, 12)
                .mapToObj(i -> text(i, 150_000 + 9000 * i))
                .toArray(byte[][]::new);
        byte[] members = concat(Arrays.stream(texts).map(Samples::gzip).toArray(byte[][]::new));

        RoundTrip trip = RoundTrip.of(gzip(members), SMALL_STEPS);

        assertThat(trip.found("gzip")).isEqualTo(13);
        assertThat(trip.statistics().plainBytes()).isEqualTo(members.length + concat(texts).length);
        assertThat(trip.packed().length).isLessThan((int) (1.02 * Refold.pack(concat(texts), SMALL_STEPS).length));
    }

    @Test
    void storesTheRestOncePlainTextReachesItsCap() {
        RoundTrip trip =
                RoundTrip.of(gzip(text(1, 900_000)), SMALL_STEPS.withLevel(0).withMaxUnfoldedSize(300_000));

        assertThat(trip.statistics().plainBytes()).isBetween(150_000L, 300_000L);
        assertThat(trip.statistics().streamsLeftAlone()).containsKey("over the limit on unfolded bytes");
    }

    @Test
    void leavesOutWhatIsSwitchedOff() {
        byte[] both = concat(gzip(text(1, 90_000)), Samples.zlib(text(2, 90_000)));

        assertThat(RoundTrip.of(both, SMALL_STEPS.withLevel(0).without(Feature.GZIP))
                        .statistics()
                        .streamsByFormat())
                .containsOnlyKeys("zlib");
    }
}
