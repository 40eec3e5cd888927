package io.refold.container.format.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Feature;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.StreamInfo;
import io.refold.container.bytes.Ascii;
import io.refold.container.format.ColumnSteps;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParquetTest {
    private static final RefoldOptions SHORT_SEGMENTS = RefoldOptions.defaults().withSegmentSize(64 << 10);
    private static final byte[] TEXT = Samples.text(1, 200_000);
    private static final int COUNT = 8000;

    static List<UnaryOperator<byte[]>> codecs() {
        return List.of(Pages.SNAPPY, Samples::gzip, UnaryOperator.identity());
    }

    @ParameterizedTest
    @MethodSource("codecs")
    void pricesCostTheirDigits(UnaryOperator<byte[]> codec) {
        for (int size : new int[] {Float.BYTES, Double.BYTES}) {
            RoundTrip trip = RoundTrip.of(Pages.dictionary(codec, COUNT, Pages.prices(COUNT, size)));

            assertThat(methods(trip)).contains("decimals");
            assertThat(trip.packed().length).isLessThan((int) (2.3 * COUNT));
        }
    }

    @ParameterizedTest
    @MethodSource("codecs")
    void stringsCostNoMoreThanLines(UnaryOperator<byte[]> codec) {
        String[] words = new String(TEXT, StandardCharsets.ISO_8859_1).split("e", -1);
        byte[] strings = Pages.strings(words.length, i -> words[i].getBytes(StandardCharsets.ISO_8859_1));

        RoundTrip trip = RoundTrip.of(Pages.data(codec, words.length, Pages.PLAIN, strings), SHORT_SEGMENTS);

        assertThat(trip.found("parquet")).as("pieces").isGreaterThan(2);
        assertThat(trip.packed().length).isLessThan(RoundTrip.of(TEXT).packed().length + 600);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 7, 9, 13, 17, 31})
    void indicesInOrderOfFirstUseCostLittle(int bits) {
        byte[] indices = Pages.indices(bits, Pages.firstUses(COUNT, (int) ((1L << bits) - 1)));

        RoundTrip trip = RoundTrip.of(Pages.data(Pages.SNAPPY, COUNT, Pages.INDICES, indices));

        assertThat(methods(trip)).contains("indices");
        assertThat(trip.packed().length).isLessThan((int) (0.7 * COUNT));
    }

    /** With half the values null, their size cannot be told from the count in the header. */
    @Test
    void levelsSayHowManyValuesThereAre() {
        int[] starts = IntStream.range(0, COUNT).map(i -> i % 3 == 0 ? 0 : 1).toArray();
        int[] depths =
                IntStream.range(0, COUNT).map(i -> i % 2 == 0 ? 2 : i % 4 / 2).toArray();
        byte[] prices = Pages.prices(COUNT / 2, Double.BYTES);

        for (byte[] page : List.of(
                Pages.data(Pages.SNAPPY, COUNT, Pages.PLAIN, Pages.levels(1, starts), Pages.levels(2, depths), prices),
                Pages.dataV2(Pages.SNAPPY, COUNT, COUNT / 2, Pages.runs(2, depths), prices))) {
            assertThat(methods(RoundTrip.of(page))).contains("decimals");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 8, 12})
    void aLongPageOfKeysCostsNextToNothing(int size) {
        byte[] keys = Pages.numbers(50_000, size, i -> 1_000_003L * i);

        RoundTrip trip = RoundTrip.of(Pages.data(Pages.SNAPPY, 50_000, Pages.PLAIN, keys), SHORT_SEGMENTS);

        assertThat(trip.found("snappy")).isOne();
        assertThat(trip.packed().length).isLessThan(1500);
    }

    @Test
    void filesInValuesAreFound() {
        byte[] files = Pages.strings(3, i -> Samples.gzip(Samples.text(i, 5000)));

        assertThat(RoundTrip.of(Pages.data(Pages.SNAPPY, 3, Pages.PLAIN, files)).found("gzip"))
                .isEqualTo(3);
    }

    @Test
    void pagesAreFoundAfterOtherBytesAndAfterDamage() {
        byte[] page = Pages.dictionary(Pages.SNAPPY, 500, Pages.prices(500, Double.BYTES));
        byte[] damaged = page.clone();
        Arrays.fill(damaged, 100, 200, (byte) -1);
        byte[] file = Samples.concat(page, Samples.noise(1, 333), page, damaged, page, Arrays.copyOf(page, 1000));

        assertThat(RoundTrip.of(file).found("snappy")).isEqualTo(3);
        for (RefoldOptions off :
                List.of(SHORT_SEGMENTS.without(Feature.PARQUET), SHORT_SEGMENTS.without(Feature.SNAPPY))) {
            assertThat(RoundTrip.of(file, off).found("snappy")).isZero();
        }
    }

    @Test
    void anyChangeToAPageComesBack() {
        byte[] file = samples(UnaryOperator.identity(), 200);
        Random random = new Random(1);
        for (int i = 0; i < 100; i++) {
            byte[] changed = i % 2 == 0 ? file.clone() : samples(Pages.SNAPPY, 200);
            for (int change = 0; change < 12; change++) {
                changed[random.nextInt(change < 2 ? 40 : changed.length)] = (byte) random.nextInt(256);
            }
            RoundTrip.of(changed);
        }
    }

    @Test
    void damagedStepsAreRefused() {
        assertThat(ColumnSteps.refusals(samples(UnaryOperator.identity(), 400), 3000))
                .isGreaterThan(500);
    }

    private static byte[] samples(UnaryOperator<byte[]> codec, int count) {
        byte[] levels = Pages.levels(1, IntStream.range(0, count).map(i -> 1).toArray());
        return Samples.concat(
                Pages.data(codec, count, Pages.INDICES, levels, Pages.indices(11, Pages.firstUses(count, 2047))),
                Pages.dictionary(codec, count, Pages.strings(count, i -> Ascii.of("name " + i))),
                Pages.dataV2(codec, count, 0, new byte[3], Pages.prices(count, Double.BYTES)));
    }

    private static List<String> methods(RoundTrip trip) {
        return trip.streams().stream()
                .flatMap(stream -> Stream.concat(Stream.of(stream), stream.children().stream()))
                .map(StreamInfo::encoder)
                .toList();
    }
}
