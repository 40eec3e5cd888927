package io.refold;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;

/** The dial leaves costly streams folded, and says so. */
class LevelsTest {
    private static final RefoldOptions USUAL = RefoldOptions.defaults();

    @Test
    void aStreamThatExpandsMuchIsUnfoldedFromLevelFour() throws IOException {
        byte[] dense = zlib(HostileInputs.repeat(Samples.text(1, 3000), 150), 6);

        RoundTrip low = RoundTrip.of(dense, USUAL.withLevel(3));
        RoundTrip high = RoundTrip.of(dense, USUAL.withLevel(4));

        assertThat(low.streams().toString()).contains("too slow for these settings");
        assertThat(low.found("zlib")).isZero();
        assertThat(high.found("zlib")).isOne();
        assertThat(high.ratio()).isLessThan(0.9 * low.ratio());
    }

    @Test
    void aCapOnChainsLeavesOnlyDeeperSearchesFolded() throws IOException {
        byte[] text = new byte[100_000];
        byte[] noise = Samples.noise(1, text.length);
        for (int i = 0; i < text.length; i++) {
            text[i] = (byte) ('a' + (noise[i] & 1));
        }
        RefoldOptions capped = USUAL.withLevel(0).withMaxChain(256);

        assertThat(RoundTrip.of(zlib(text, 6), capped).found("zlib")).isOne();
        assertThat(RoundTrip.of(zlib(text, 9), capped).streams().toString()).contains("too slow for these settings");
    }

    private static byte[] zlib(byte[] text, int level) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(level);
        try (DeflaterOutputStream out = new DeflaterOutputStream(bytes, deflater)) {
            out.write(text);
        } finally {
            deflater.end();
        }
        return bytes.toByteArray();
    }
}
