package io.refold.container.format.pixels;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.StreamInfo;
import io.refold.container.bytes.Ascii;
import io.refold.container.format.ccitt.FaxWriter;
import io.refold.container.format.pdf.PdfFile;
import io.refold.container.format.pixels.Geometry.Layout;
import io.refold.container.format.pixels.Pictures.Picture;
import org.junit.jupiter.api.Test;

class TwoLevelTest {
    private static final Picture PAGE = FaxWriter.page(1, 900);

    @Test
    void eachStrengthBeatsTheLastAndTheGeneralCodecs() {
        byte[] pbm = pbm(1001, 600, PAGE);
        RefoldOptions usual = RefoldOptions.defaults();
        int last = RoundTrip.of(pbm, usual.withCompatibility("1.1")).packed().length;
        for (RefoldOptions options : new RefoldOptions[] {usual.withLevel(3), usual, RefoldOptions.best()}) {
            RoundTrip trip = RoundTrip.of(pbm, options);

            assertThat(codec(trip.streams().get(0))).isEqualTo("two-level model");
            assertThat(trip.packed().length).isLessThan(last * 98 / 100);
            last = trip.packed().length;
        }
    }

    @Test
    void filtersPaddingAndTheColourOfPaperCostLittle() {
        int plain = RoundTrip.of(pbm(301, 200, PAGE)).packed().length;
        Geometry shape = new Geometry(301, 200, 1, 1, Layout.FILTERED);
        byte[] rows = Pictures.rows(shape, (x, y, c) -> PAGE.sample(x, y, c) ^ 0xFFFF, Pictures.CYCLING, 5);
        String keys = "/Subtype/Image/Height 200/BitsPerComponent 1/DecodeParms<</Predictor 15/Columns 301>>";

        RoundTrip trip = RoundTrip.of(new PdfFile().flate(keys, rows).end(0).bytes());

        assertThat(codec(trip.streams().get(0))).isEqualTo("two-level model");
        assertThat(trip.packed().length).isLessThan(plain + 300);
    }

    @Test
    void theBestSettingGivesASmallImageToTheCodecThatWins() {
        Picture noise = Pictures.noise(1);
        byte[] squares = pbm(330, 330, (x, y, c) -> noise.sample(x / 10, y / 10, 0));

        assertThat(RoundTrip.of(squares, RefoldOptions.best()).packed().length)
                .isLessThanOrEqualTo(RoundTrip.of(squares, RefoldOptions.best().withCompatibility("1.1"))
                        .packed()
                        .length);
    }

    static byte[] pbm(int width, int height, Picture picture) {
        byte[] rows = Pictures.rows(new Geometry(width, height, 1, 1, Layout.PLAIN), picture, 0);
        return Samples.concat(Ascii.of("P4 " + width + " " + height + "\n"), rows);
    }

    private static String codec(StreamInfo stream) {
        return stream.children().isEmpty()
                ? stream.encoder()
                : codec(stream.children().get(0));
    }
}
