package io.refold.container.format.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Feature;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.container.format.snappy.Lineage;
import io.refold.container.format.snappy.Snappies;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DatasetTest {
    private static final RefoldOptions ALL =
            RefoldOptions.defaults().withLevel(0).withSegmentSize(64 << 10);
    private static final byte[] TEXT = Samples.text(1, 160_000);
    private static final byte[][] PARTS = IntStream.range(0, 10)
            .mapToObj(i -> Arrays.copyOfRange(TEXT, 16_000 * i, 16_000 * (i + 1)))
            .toArray(byte[][]::new);

    static List<String> formats() {
        return List.of("avro", "orc");
    }

    @ParameterizedTest
    @MethodSource("formats")
    void costsLittleMoreThanThePlainText(String format) {
        RoundTrip trip = RoundTrip.of(file(format, PARTS));
        assertThat(trip.found(format)).isEqualTo(10);
        assertThat(trip.statistics().correctionBytes()).isZero();
        assertThat(trip.packed().length).isLessThan(RoundTrip.of(TEXT).packed().length + 300);
        Feature feature = Feature.valueOf(format.toUpperCase(Locale.ROOT));
        assertThat(RoundTrip.of(trip.original(), ALL.without(feature)).streams())
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("formats")
    void blocksOfEveryLengthAreFollowed(String format) {
        byte[][] texts = Datasets.texts();
        RoundTrip trip = RoundTrip.of(file(format, texts), ALL);
        assertThat(trip.found(format)).isEqualTo(texts.length);
        assertThat(trip.statistics().plainBytes()).isEqualTo(Samples.concat(texts).length);
        assertThat(trip.statistics().streamsLeftAlone()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("formats")
    void whatFollowsIsFoundEvenAfterACut(String format) {
        byte[] file = file(format, PARTS);
        for (int length : new int[] {file.length, file.length / 2}) {
            RoundTrip trip = RoundTrip.of(Samples.concat(Arrays.copyOf(file, length), Samples.gzip(PARTS[0])), ALL);
            assertThat(trip.found("gzip")).isOne();
            assertThat(trip.found(format)).isGreaterThanOrEqualTo(5);
        }
    }

    @Test
    void avroGoesOnAfterADamagedBlock() {
        byte[] file = file("avro", PARTS);
        Arrays.fill(file, 90, 130, (byte) -1);
        assertThat(RoundTrip.of(file, ALL).found("avro")).isEqualTo(9);
    }

    @ParameterizedTest
    @MethodSource("formats")
    void snappyIsUnfoldedToo(String format) {
        byte[] file = format.equals("avro")
                ? Datasets.avro("snappy", PARTS)
                : Datasets.orc(text -> Snappies.compress(Lineage.V1_1_0, text), PARTS);

        RoundTrip trip = RoundTrip.of(file);

        assertThat(trip.found("snappy")).isEqualTo(10);
        assertThat(trip.packed().length).isLessThan(RoundTrip.of(TEXT).packed().length + 700);
        assertThat(RoundTrip.of(file, ALL.without(Feature.SNAPPY)).found("snappy"))
                .isZero();
    }

    @Test
    void otherCodecsAreNamed() {
        // These samples only claim another codec, and hold DEFLATE that would be found without any header.
        RefoldOptions byHeaders = ALL.without(Feature.RAW_DEFLATE);
        assertThat(RoundTrip.of(Datasets.avro("zstandard", PARTS), byHeaders).streams())
                .hasToString("[avro at 0 (compressed with zstandard)]");
        byte[] orc = file("orc", PARTS);
        orc[14] = -1;
        assertThat(RoundTrip.of(orc, byHeaders).streams())
                .hasToString("[orc at 11 (not compressed with DEFLATE or Snappy)]");
    }

    private static byte[] file(String format, byte[][] parts) {
        return format.equals("avro") ? Datasets.avro("deflate", parts) : Datasets.orc(parts);
    }
}
