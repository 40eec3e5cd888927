package io.refold.container.format.symbols;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.container.bytes.Slice;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SymbolCoderTest {
    private static final Alphabet WIDE = new Alphabet(0, 0, 0, 0, 1, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15);
    private static final int NUMBERS = WIDE.least[Alphabet.SYMBOLS];

    private final SymbolCoder coder = new SymbolCoder();

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 32_767, 32_768, 32_769, 100_000})
    void numbersOfEverySizeComeBackAcrossRuns(int count) {
        Random random = new Random(count);
        int[] numbers = IntStream.range(0, count)
                .map(i -> i % 9000 < 8000 ? 0 : random.nextInt(NUMBERS) >> random.nextInt(16))
                .toArray();

        assertThat(decode(encode(numbers), count)).isEqualTo(numbers);
    }

    @Test
    void theCostIsWithinAPercentOfTheEntropy() {
        Random random = new Random(1);
        int[] numbers = IntStream.range(0, 400_000)
                .map(i -> Integer.numberOfTrailingZeros(random.nextInt() | 8))
                .toArray();

        assertThat(8.0 * encode(numbers).length() / numbers.length).isBetween(1.74, 1.75 * 1.01);
    }

    @Test
    void anyBytesDecodeToNumbersOfTheAlphabet() {
        Random random = new Random(2);
        for (int length = 0; length < 300; length += 7) {
            byte[] noise = new byte[length];
            random.nextBytes(noise);

            assertThat(IntStream.of(decode(Slice.of(noise), 2000))).allMatch(n -> n >= 0 && n < NUMBERS);
        }
    }

    private Slice encode(int[] numbers) {
        coder.startEncoding();
        code(numbers);
        return coder.finish();
    }

    private int[] decode(Slice coded, int count) {
        coder.startDecoding(coded);
        return code(new int[count]);
    }

    private int[] code(int[] numbers) {
        Odds odds = new Odds(WIDE, 3, context -> 1 + (100 * context));
        return IntStream.range(0, numbers.length)
                .map(i -> coder.code(odds, i % 3, numbers[i]))
                .toArray();
    }
}
