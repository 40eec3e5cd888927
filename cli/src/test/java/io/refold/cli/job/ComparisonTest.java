package io.refold.cli.job;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    private final byte[] original = new byte[400_000];

    @Test
    void theFirstDifferenceIsNamed() throws IOException {
        new Random(1).nextBytes(original);
        compare(original);
        for (int offset : new int[] {0, 999, 1000, 300_000, 399_999}) {
            byte[] restored = original.clone();
            restored[offset]++;
            restored[399_999] += 2;
            assertThatThrownBy(() -> compare(restored)).hasMessageEndingWith("offset " + offset);
        }
    }

    @Test
    void aDifferentLengthIsADifference() {
        assertThatThrownBy(() -> compare(Arrays.copyOf(original, 399_999))).hasMessageEndingWith("offset 399999");
        assertThatThrownBy(() -> compare(Arrays.copyOf(original, 400_001))).hasMessageEndingWith("offset 400000");
    }

    private void compare(byte[] restored) throws IOException {
        Spool spool = new Spool();
        spool.write(original, 0, 777);
        spool.write(original, 777, original.length - 777);
        Comparison comparison = new Comparison(spool.reader());
        comparison.write(restored, 0, 1000);
        comparison.write(restored, 1000, restored.length - 1000);
        comparison.finish();
    }
}
