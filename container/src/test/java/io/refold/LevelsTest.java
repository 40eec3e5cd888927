package io.refold;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;

/** The dial leaves costly streams folded, and says so. */
class LevelsTest {
    private static final RefoldOptions USUAL = RefoldOptions.defaults();

    @Test
    void aStreamThatSavesLittleForItsTimeIsUnfoldedFromLevelThree() throws IOException {
        byte[] blank = zlib(new byte[1_500_000], 6);

        RoundTrip low = RoundTrip.of(blank, USUAL.withLevel(2));
        RoundTrip high = RoundTrip.of(blank, USUAL.withLevel(3));

        assertThat(low.streams().toString()).contains("too slow for these settings");
        assertThat(low.found("zlib")).isZero();
        assertThat(high.found("zlib")).isOne();
    }

    @Test
    void aStreamThatExpandsMuchIsUnfoldedAtLevelOneWhereThatPays() throws IOException {
        byte[] text = HostileInputs.repeat(Samples.text(1, 3000), 150);
        byte[] dense = zlib(text, 6);

        RoundTrip fast = RoundTrip.of(dense, RefoldOptions.fast());

        assertThat(text.length / dense.length).isGreaterThan(80);
        assertThat(fast.found("zlib")).isOne();
        assertThat(fast.ratio()).isLessThan(0.5);
    }

    @Test
    void aLongStreamThatIsGivenUpIsTriedOnlyOnce() throws IOException {
        byte[] deep = zlib(twoLetters(200_000), 9);

        RoundTrip capped = RoundTrip.of(deep, USUAL.withMaxChain(256).withSegmentSize(64 << 10));

        assertThat(capped.statistics().streamsLeftAlone())
                .containsExactly(Map.entry("too slow for these settings", 1L));
        assertThat(capped.statistics().plainBytes()).isZero();
    }

    @Test
    void aCapOnChainsLeavesOnlyDeeperSearchesFolded() throws IOException {
        byte[] text = twoLetters(100_000);
        RefoldOptions capped = USUAL.withLevel(0).withMaxChain(256);

        assertThat(RoundTrip.of(zlib(text, 6), capped).found("zlib")).isOne();
        assertThat(RoundTrip.of(zlib(text, 9), capped).streams().toString()).contains("too slow for these settings");
    }

    /** Such a text has long chains, so that each of zlib's levels parses it differently. */
    private static byte[] twoLetters(int length) {
        byte[] text = Samples.noise(1, length);
        for (int i = 0; i < length; i++) {
            text[i] = (byte) ('a' + (text[i] & 1));
        }
        return text;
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
