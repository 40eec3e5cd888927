package io.refold;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.zip.Deflater;
import org.junit.jupiter.api.Test;

/** A packer that verifies presumes encoders from the start of their streams. That must never show in its output. */
class PresumedEncoderTest {
    @Test
    void anEncoderThatFitsOnlyAtFirstIsFoundOutWithoutAFault() throws IOException {
        // The first member makes level 6 the hint, which is then presumed for a stream of level 9.
        byte[] plain = letters(120_000);
        byte[] stream = Samples.deflate(plain, new Deflater(9, true));
        byte[] first = Samples.gzip(Samples.text(3, 30_000));
        byte[] usual = Samples.gzip(plain);
        byte[] relabelled = Samples.concat(
                Arrays.copyOf(usual, 10), stream, Arrays.copyOfRange(usual, usual.length - 8, usual.length));
        byte[] original = Samples.concat(first, relabelled, first);

        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Statistics statistics = Refold.pack(new ByteArrayInputStream(original), packed, RefoldOptions.defaults());

        assertThat(statistics.verificationFailures()).isZero();
        assertThat(statistics.streamsByEncoder()).containsKeys("zlib 6", "zlib 9");
        assertThat(packed.toByteArray())
                .isEqualTo(Refold.pack(original, RefoldOptions.defaults().withVerification(false)));
        assertThat(Refold.restore(packed.toByteArray())).isEqualTo(original);
    }

    /** Text of so few letters that a deeper search finds other matches. */
    private static byte[] letters(int length) {
        byte[] letters = Samples.noise(4, length);
        for (int i = 0; i < length; i++) {
            letters[i] = (byte) ('a' + (letters[i] & 3));
        }
        return letters;
    }
}
