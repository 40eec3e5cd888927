package io.refold.container.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.work.Worksite;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Stretches that are spelled out here, in raw Zstd blocks. */
class StretchDecompressorTest {
    private static final int WINDOW_LOG = 12;
    private static final Slice NONE = Slice.EMPTY;

    private final Worksite site = new Worksite(1, Long.MAX_VALUE);
    private final Decompressor stream = new StretchDecompressor(WINDOW_LOG, site, work -> {});

    @BeforeEach
    void begin() {
        next(NONE, NONE, "0123456789", 10);
    }

    @AfterEach
    void close() {
        site.close();
    }

    private String next(Slice picks, Slice copies, String rest, int length) {
        Slice stored =
                new ByteSink().putCounted(copies).put(Slice.of(Ascii.of(rest))).slice();
        ByteSink content = new ByteSink().put(Format.ZSTD).putCounted(picks).putVarint(stored.length());
        content.put(stored.length() << 3).put(stored.length() >> 5).put(0).put(stored);
        return new String(stream.decompress(content.slice(), length).toArray(), StandardCharsets.US_ASCII);
    }

    private static Slice copy(int gap, int length, long source) {
        return new ByteSink()
                .putVarint(gap)
                .putVarint(length)
                .putSigned(source - gap)
                .slice();
    }

    private static Slice pick(int gap, int length) {
        return new ByteSink().putVarint(gap).putVarint(length).slice();
    }

    private void assertDamaged(Slice picks, Slice copies, String rest, int length) {
        assertThatThrownBy(() -> next(picks, copies, rest, length))
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.kind()).isEqualTo(Refusal.Kind.DAMAGED));
    }

    @Test
    void copiesComeFromEarlierBodiesAcrossTheirEndsOrFromTheBodyItself() {
        assertThat(next(NONE, copy(1, 5, 2), "ab", 7)).isEqualTo("a23456b");
        assertThat(next(pick(2, 15), copy(0, 9, 8), "", 9)).isEqualTo("89a23456b");
        assertThat(next(NONE, copy(4, 4, 26), "wxyz", 8)).isEqualTo("wxyzwxyz");
    }

    @Test
    void aCopyLiesWhollyInTheWindowOrInWhatHasBeenMade() {
        assertDamaged(NONE, copy(0, 5, -1), "", 5);
        assertDamaged(NONE, copy(4, 5, 6), "wxyz", 9);
        assertDamaged(NONE, copy(4, 5, 10), "wxyz", 9);
        assertDamaged(NONE, copy(0, 5, Long.MAX_VALUE / 2), "", 5);
    }

    @Test
    void aPrimerLiesInTheWindowAndIsNotTooShort() {
        assertDamaged(pick(1, 10), NONE, "a", 1);
        assertDamaged(pick(0, 7), NONE, "a", 1);
        assertDamaged(pick(0, Format.MAX_LENGTH), NONE, "a", 1);
    }

    @Test
    void aBodyIsAsLongAsItSaysAndNotEmpty() {
        assertDamaged(NONE, copy(0, 5, 0), "", 6);
        assertDamaged(NONE, copy(0, Format.MAX_LENGTH, 0), "", 10);
        assertDamaged(NONE, NONE, "abc", 4);
        assertDamaged(NONE, NONE, "abc", 2);
        assertDamaged(NONE, NONE, "", 0);
    }

    @Test
    void aBodyLeavesTheWindowWholeOnceThatIsOverfull() {
        next(NONE, NONE, "x".repeat((1 << WINDOW_LOG) - 14), (1 << WINDOW_LOG) - 14);
        assertThat(next(NONE, copy(0, 4, 0), "", 4)).isEqualTo("0123");
        assertThat(next(NONE, copy(0, 4, 1), "", 4)).isEqualTo("1234");

        assertDamaged(NONE, copy(0, 4, 9), "", 4);
        assertThat(next(NONE, copy(0, 4, 10), "", 4)).isEqualTo("xxxx");
    }

    @Test
    void theWindowHolds256Bodies() {
        for (int i = 0; i < 256; i++) {
            assertThat(next(NONE, copy(0, 4, 0), "", 4)).isEqualTo("0123");
        }

        assertDamaged(NONE, copy(0, 4, 0), "", 4);
    }

    @Test
    void anotherCompressionIsFromALaterRelease() {
        assertThatThrownBy(() -> stream.decompress(Slice.of(new byte[] {3, 0, 0}), 1))
                .hasMessageContaining("compression of a stretch");
    }
}
