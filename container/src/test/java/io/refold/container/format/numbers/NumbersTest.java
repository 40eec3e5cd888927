package io.refold.container.format.numbers;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Feature;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.container.bytes.Slice;
import io.refold.container.format.ColumnSteps;
import io.refold.container.format.numbers.scan.NumbersDetector;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 8})
    void widthOrderAndAlignmentAreFound(int width) {
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            RoundTrip trip = RoundTrip.of(Samples.concat(Samples.text(1, 35), Tables.walk(width, order, 20_000)));

            assertThat(trip.found("numbers")).isOne();
            assertThat(8.0 * trip.packed().length / 20_000).as("bits a number").isLessThan(6);
        }
    }

    @Test
    void eachFieldOfARecordIsPredictedByItself() {
        assertThat(RoundTrip.of(Tables.records(10_000)).ratio()).isLessThan(0.06);
    }

    @Test
    void theRowsOfAnImageAndTheBendOfACurveAreFound() {
        assertThat(RoundTrip.of(Tables.image(173, 100)).ratio()).isLessThan(0.25);
        assertThat(RoundTrip.of(Tables.sine(5000)).ratio()).isLessThan(0.35);
    }

    @Test
    void aTableIsFoundInsideAStreamAndBetweenOtherBytes() {
        byte[] plain = Samples.concat(Samples.noise(1, 20_000), Tables.image(200, 200), Samples.text(1, 20_000));

        RoundTrip split = RoundTrip.of(Samples.gzip(plain));
        RoundTrip whole =
                RoundTrip.of(Samples.gzip(plain), RefoldOptions.defaults().without(Feature.NUMBERS));

        assertThat(split.found("numbers")).isOne();
        assertThat(whole.found("numbers")).isZero();
        assertThat(split.packed().length).isLessThan(whole.packed().length * 2 / 3);
    }

    @Test
    void textNoiseAndRepeatedRecordsAreLeftAlone() {
        Random random = new Random(1);
        byte[] few = Tables.sine(200);
        byte[] repeated = new byte[80_000];
        for (int at = 0; at < repeated.length; at += 8) {
            System.arraycopy(few, 8 * random.nextInt(200), repeated, at, 8);
        }

        for (byte[] bytes : List.of(Samples.text(1, 80_000), Samples.noise(1, 80_000), repeated)) {
            assertThat(ColumnSteps.of(bytes)).isEmpty();
        }
    }

    @Test
    void textThatIsPaddedWithZerosIsNotEvenTried() {
        for (int length = 0; length < 512; length++) {
            Slice padded = Slice.of(Arrays.copyOf(Samples.text(1, length), 512));

            assertThat(new NumbersDetector().jobFor(padded)).isNull();
        }
        assertThat(new NumbersDetector().jobFor(Slice.of(Arrays.copyOf(Tables.sine(100), 4000))))
                .isNotNull();
    }

    @Test
    void aLongTableIsCutAtFrames() {
        byte[] table = Tables.walk(2, ByteOrder.BIG_ENDIAN, 150_000);

        RoundTrip trip = RoundTrip.of(table, RefoldOptions.defaults().withSeekable(64 << 10));

        assertThat(trip.streams()).hasSize(5).allMatch(stream -> stream.length() <= 64 << 10);
    }

    @Test
    void anyBytesJoinAgainUnderAnyLayout() {
        Random random = new Random(1);
        for (int i = 0; i < 500; i++) {
            int width = 1 << (i % 4);
            int[] lags = random.ints(i % 9, 1, 100).toArray();
            int[] weights = random.ints(lags.length, -128, 128).toArray();
            Table table =
                    new Table(width, random.nextBoolean(), 1 + random.nextInt(62), random.nextLong(), lags, weights);
            int count = random.nextInt(300);
            byte[] numbers = Samples.noise(i, width * count);
            Slice split = Slice.of(table.split(Slice.of(numbers)));
            Slice[] planes = new Slice[width];
            Arrays.setAll(planes, plane -> split.slice(plane * count, count));
            byte[] joined = new byte[numbers.length];

            table.join(planes, joined, 0);

            assertThat(joined).isEqualTo(numbers);
        }
    }

    @Test
    void damagedPartsAreRefusedOrGiveBytes() {
        assertThat(ColumnSteps.refusals(Samples.concat(Tables.records(400), Tables.image(50, 100)), 500))
                .isGreaterThan(50);
    }
}
