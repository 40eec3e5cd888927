package io.refold.core.coder;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ArithmeticCoderTest {
    @Test
    void decodesWhatItEncodedWithinTwoBytesOfTheEntropy() {
        Random random = new Random(1);
        for (int round = 0; round < 300; round++) {
            int[] odds = random.ints(random.nextInt(2000), 1, ArithmeticCoder.CERTAIN)
                    .toArray();
            int[] bits = new int[odds.length];
            ArithmeticCoder encoder = ArithmeticCoder.encoder();
            double entropy = 0;
            for (int i = 0; i < odds.length; i++) {
                bits[i] = random.nextInt(ArithmeticCoder.CERTAIN) < odds[i] ? 1 : 0;
                encoder.code(bits[i], odds[i]);
                double one = odds[i] / (double) ArithmeticCoder.CERTAIN;
                entropy -= Math.log(bits[i] == 1 ? one : 1 - one) / Math.log(256);
            }
            byte[] bytes = encoder.finish();

            ArithmeticCoder decoder = ArithmeticCoder.decoder(bytes, 0, bytes.length);
            int[] decoded = new int[odds.length];
            for (int i = 0; i < odds.length; i++) {
                decoded[i] = decoder.code(0, odds[i]);
            }
            assertThat(decoded).isEqualTo(bits);
            assertThat(bytes.length).isLessThanOrEqualTo((int) entropy + 2);
        }
    }
}
