package io.refold.core.unfold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.refold.core.refold.Refolder;
import io.refold.core.testing.Texts;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What streams from the JDK's zlib cost. */
class EstimatorTest {
    private static final byte[] TEXT = Texts.words(1, 400_000);

    @BeforeAll
    static void needsClassicZlib() {
        // Some systems put zlib-ng under the JDK. Its level 1 writes only fixed blocks.
        assumeTrue((Texts.deflate(TEXT, 1)[0] & 6) == 4);
    }

    @Test
    void theUsualSmallStreamCostsNothingAndOtherLevelsAByte() throws DataFormatException {
        for (int length : new int[] {1, 5, 100, 3000}) {
            byte[] text = Texts.words(length, length);
            assertThat(new RoundTrip(Texts.deflate(text, 6), 1 << 20).correctionBytes)
                    .isZero();
            for (int level = 1; level <= 9; level++) {
                assertThat(new RoundTrip(Texts.deflate(text, level), 1 << 20).correctionBytes)
                        .isLessThanOrEqualTo(1);
            }
        }
    }

    @Test
    void evenFlushesCostAlmostNothing() throws DataFormatException {
        for (int level : new int[] {1, 6}) {
            for (int flush : new int[] {Deflater.SYNC_FLUSH, Deflater.FULL_FLUSH}) {
                RoundTrip trip = new RoundTrip(Texts.deflate(TEXT, level, 3000, flush), 1 << 20);
                assertThat(trip.encoders).containsExactly("zlib " + level);
                assertThat(trip.correctionBytes).isLessThanOrEqualTo(16);
            }
        }
    }

    @Test
    void laterSegmentsKeepTheirEncoder() throws DataFormatException {
        RoundTrip lazy = new RoundTrip(Texts.deflate(TEXT, 6), 100_000);
        assertThat(lazy.encoders).hasSizeGreaterThan(2).containsOnly("zlib 6");
        assertThat(lazy.correctionBytes).isLessThan(10 * lazy.segments.size());
        RoundTrip greedy = new RoundTrip(Texts.deflate(TEXT, 1), 100_000);
        assertThat(greedy.encoders).hasSizeGreaterThan(2).containsOnly("zlib 1");
        assertThat(greedy.correctionBytes).isLessThan(600 * greedy.segments.size());
    }

    @Test
    void worstCaseChainsStayExact() throws DataFormatException {
        RoundTrip trip = new RoundTrip(Texts.deflate(Texts.noise(2, 60_000, 2), 9), 1 << 20);
        assertThat(trip.encoders).containsExactly("zlib 9");
        assertThat(trip.correctionBytes).isEqualTo(1);
    }

    @Test
    void aSearchThatDoesNotLearnGivesUpOnWhatItCannotReplay() {
        Segment deep = RoundTrip.segments(Texts.deflate(Texts.noise(2, 60_000, 4), 9), 1 << 20)
                .get(0);
        Unfolder unfolder = new Unfolder();

        assertThat(unfolder.unfold(deep, null, new Search(4096, false, false, false))
                        .bytes())
                .hasSize(1);
        assertThat(unfolder.unfold(deep, null, new Search(128, false, false, false)))
                .isNull();
    }

    @Test
    void presumedCorrectionsAreThoseOfTheWholeReplay() {
        Unfolder unfolder = new Unfolder();
        for (int level : new int[] {4, 6, 9}) {
            for (Segment segment : RoundTrip.segments(Texts.deflate(TEXT, level), 200_000)) {
                Corrections presumed = unfolder.unfold(segment, null, new Search(4096, true, true, true));
                Corrections replayed = unfolder.unfold(segment, null, 4096);

                assertThat(presumed.isPresumed()).isTrue();
                assertThat(replayed.isPresumed()).isFalse();
                assertThat(presumed.bytes()).isEqualTo(replayed.bytes());
            }
        }
    }

    @Test
    void aWrongHintChangesNothingAndMaxChainIsKept() {
        Unfolder unfolder = new Unfolder();
        Segment fast = RoundTrip.segments(Texts.deflate(TEXT, 1), 50_000).get(0);
        Segment usual = RoundTrip.segments(Texts.deflate(TEXT, 6), 50_000).get(0);
        Corrections hinted = unfolder.unfold(usual, unfolder.unfold(fast, null, 4096), 4096);
        assertThat(hinted.bytes()).isEqualTo(unfolder.unfold(usual, null, 4096).bytes());
        byte[] capped = unfolder.unfold(usual, hinted, 127).bytes();
        assertThat(Refolder.encoder(capped, 0, capped.length)).isNotEqualTo("zlib 6");
    }
}
