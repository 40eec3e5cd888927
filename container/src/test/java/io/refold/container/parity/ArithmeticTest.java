package io.refold.container.parity;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Samples;
import io.refold.container.work.Cancellation;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArithmeticTest {
    @Test
    void theConstantsBeginAsTheSpecificationLists() {
        assertThat(IntStream.range(0, 11).map(slice -> Galois.factor(slice, 1)))
                .containsExactly(2, 4, 16, 128, 256, 2048, 8192, 16384, 4107, 32856, 17132);
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 4", "5, 17, 100", "4, 35, 40000"})
    void sumsAreWhatMultiplyingEachWordGives(int count, int terms, int width) throws IOException {
        byte[] data = Samples.noise(width, terms * width);
        WeightedSums sums = WeightedSums.of(
                count,
                width,
                terms,
                (term, into) -> System.arraycopy(data, term * width, into, 0, width),
                (sum, term) -> Galois.factor(term, sum * 999),
                new Cancellation());

        for (int sum = 0; sum < count; sum++) {
            byte[] expected = new byte[width];
            for (int at = 0; at < data.length; at += 2) {
                char word = (char) ((data[at] & 0xFF) | (data[at + 1] << 8));
                char product = Galois.multiply(word, Galois.factor(at / width, sum * 999));
                expected[at % width] ^= (byte) product;
                expected[(at % width) + 1] ^= (byte) (product >> 8);
            }
            byte[] found = new byte[width];
            sums.read(sum, found);
            assertThat(found).isEqualTo(expected);
        }
    }

    @Test
    void anEquationThatAddsNothingIsPassedOver() {
        // Slices 0 and 2 have the constants 2 and 2^4, whose powers are equal at a third of the field's order.
        int[] lost = {0, 2};
        int third = Galois.ORDER / 3;
        Equations equations = new Equations(lost);

        assertThat(new Equations(lost).solve(List.of(0, third), new Cancellation()))
                .isFalse();
        assertThat(equations.solve(List.of(0, third, third + 1), new Cancellation()))
                .isTrue();
        assertThat(equations.exponent(1)).isEqualTo(third + 1);
    }

    @ParameterizedTest
    @CsvSource({
        "11, 5, 12, 1, 1",
        "4097, 5, 4096, 2, 2",
        "1000000, 5, 4096, 245, 13",
        "8192001, 1, 8192, 1001, 11",
        "1099511627776, 5, 549756928, 2000, 100",
        "1099511627776, 100, 549756928, 2000, 2000"
    })
    void slicesAreWholeSectorsAndFew(long length, int percent, long sliceSize, int slices, int recovery) {
        Shape shape = Shape.of(length, percent);

        assertThat(shape).isEqualTo(new Shape(length, sliceSize, recovery));
        assertThat(shape.slices()).isEqualTo(slices);
    }
}
