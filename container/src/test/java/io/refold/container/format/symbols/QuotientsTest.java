package io.refold.container.format.symbols;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class QuotientsTest {
    @Test
    void everyFrequencyDividesExactlyAroundItsMultiples() {
        Random random = new Random(1);
        int wrong = 0;
        for (int divisor = 1; divisor <= 1 << Odds.PRECISION; divisor++) {
            for (long near : new long[] {Long.MAX_VALUE, random.nextLong() >>> 1, 1L << 31, divisor}) {
                long multiple = near - (near % divisor);
                for (long dividend : new long[] {near, multiple, multiple - 1}) {
                    wrong += Quotients.of(dividend, divisor) == dividend / divisor ? 0 : 1;
                }
            }
        }
        assertThat(wrong).isZero();
    }
}
