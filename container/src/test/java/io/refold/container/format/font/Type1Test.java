package io.refold.container.format.font;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Feature;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.container.format.pdf.PdfFile;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class Type1Test {
    static List<byte[]> fonts() {
        return List.of(
                Type1Fonts.binary("RD", false),
                Type1Fonts.binary("-|", false),
                Type1Fonts.binary("RD", true),
                Type1Fonts.pfa(),
                Type1Fonts.pfb(),
                new PdfFile()
                        .flate("/Length1 60/Length2 9 0 R", Type1Fonts.binary("RD", false))
                        .table()
                        .bytes());
    }

    /** The charstrings are 25 KB of overlapping text, so only undoing both ciphers gets them this small. */
    @ParameterizedTest(name = "{index}")
    @MethodSource("fonts")
    void bothCiphersAreUndone(byte[] font) {
        RoundTrip trip = RoundTrip.of(font, RefoldOptions.defaults().without(Feature.FONTS));

        assertThat(trip.found("type1")).isOne();
        assertThat(trip.packed().length).isLessThan(3000);
    }

    @Test
    void aFontCutShortStaysAsItIs() {
        byte[] font = Type1Fonts.binary("RD", false);
        for (int length : new int[] {20, 60, 70, 3000}) {
            assertThat(RoundTrip.of(Arrays.copyOf(font, length)).found("type1")).isZero();
        }
    }
}
