package io.refold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Format;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UltraTest {
    private static final RefoldOptions ULTRA = RefoldOptions.ultra();
    private static final int FIRST_MIXED = (Format.NAMED << Format.COMPRESSION_SHIFT) | Format.FIRST_STEPS;

    /** Frames a first block: method, no coded bytes, body length, window, tables, lanes, pieces, then the lanes' bytes. */
    private static byte[] forge(String hex) {
        Slice content = Slice.of(HexFormat.of().parseHex(hex.replace(" ", "")));
        return new ByteSink()
                .put(Format.MAGIC)
                .put(Format.VERSION)
                .put(FIRST_MIXED)
                .putCounted(content)
                .putIntLe(Format.checksum(0, FIRST_MIXED, content.length(), List.of(content)))
                .put(Format.TRAILER)
                .put(0)
                .putIntLe(0)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {2000, 30_000})
    void textIsSmallerThanUnderBestEvenIfShort(int length) {
        byte[] original = Samples.gzip(Samples.text(1, length));

        RoundTrip trip = RoundTrip.of(original, ULTRA);

        assertThat(trip.found("gzip")).isEqualTo(1);
        assertThat(trip.packed().length).isLessThan(Refold.pack(original, RefoldOptions.best()).length * 97 / 100);
    }

    @Test
    void whatMixingIsBadAtIsNoLargerThanUnderBest() {
        for (byte[] original :
                List.of(new byte[0], Samples.text(2, 40), new byte[200_000], Samples.noise(2, 150_000))) {
            assertThat(RoundTrip.of(original, ULTRA).packed().length)
                    .isLessThanOrEqualTo(Refold.pack(original, RefoldOptions.best()).length);
        }
    }

    @Test
    void manyBlocksRestoreUnderTheLeastLimitThatPackedThem() throws IOException {
        byte[] text = Samples.text(3, 9000);
        byte[] original = Samples.concat(text, new byte[600_000], text);
        RefoldOptions tight = ULTRA.withMemoryLimit(32 << 20).withBlockSize(256 << 10);

        byte[] packed = RoundTrip.of(original, tight).packed();

        assertThat(packed[Format.HEADER_LENGTH] & 0xFF).isEqualTo(FIRST_MIXED);
        assertThat(packed.length).isLessThan(Refold.pack(text, ULTRA).length + 500);
        assertThat(Refold.restore(packed, tight)).isEqualTo(original);
    }

    @ParameterizedTest
    @ValueSource(strings = {"02 00 10 0c 12 00 0000", "01 00 10 0c 12 00 0600"})
    void anUnknownMethodOrStyleAsksForAnUpgrade(String content) {
        assertThatThrownBy(() -> Refold.restore(forge(content))).isInstanceOf(NewerFormatException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"01 00 10 0c 11 00 0000", "01 00 10 0c 12 01 0000", "01 00 10 0c 12 00 0010"})
    void impossibleTablesLanesAndPiecesAreDamage(String content) {
        assertThatThrownBy(() -> Refold.restore(forge(content))).isInstanceOf(DamagedInputException.class);
    }

    @Test
    void tablesBeyondTheMemoryLimitAreRefused() {
        assertThatThrownBy(() -> Refold.restore(forge("01 00 10 0c 1e 00 0000"), ULTRA.withMemoryLimit(64 << 20)))
                .isInstanceOf(LimitExceededException.class)
                .hasMessageContaining("memory");
    }

    @Test
    void aClaimedLengthIsChargedBeforeItIsDecoded() {
        assertThatThrownBy(() -> Refold.restore(forge("01 00 80808010 0c 12 00 0000"), ULTRA.withMaxWork(1 << 20)))
                .isInstanceOf(LimitExceededException.class)
                .hasMessageContaining("more work");
    }

    @Test
    void hardBytesAreChargedAsMoreWork() throws IOException {
        byte[] text = Samples.text(4, 30_000);
        RefoldOptions capped = ULTRA.withMaxWork(20L * text.length);
        byte[] mixed = Refold.pack(text, ULTRA);

        assertThat(Refold.restore(Refold.pack(text), capped)).isEqualTo(text);
        assertThatThrownBy(() -> Refold.restore(mixed, capped)).isInstanceOf(LimitExceededException.class);
    }
}
