package io.refold.container.format.pixels;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Feature;
import io.refold.Refold;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.StreamInfo;
import io.refold.container.format.pixels.Geometry.Layout;
import io.refold.container.format.pixels.Pictures.Picture;
import io.refold.container.format.png.PngWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What the pixel codecs save, seen through PNG files. */
class PixelsTest {
    private static final RefoldOptions WEBP = RefoldOptions.defaults().withWebp(true);
    private static final Geometry GREY = new Geometry(240, 160, 1, 8, Layout.FILTERED);
    private static final Geometry RGB = new Geometry(240, 160, 3, 8, Layout.FILTERED);
    private static final Geometry RGBA = new Geometry(240, 160, 4, 8, Layout.FILTERED);

    private static byte[] png(Geometry shape, Picture picture) {
        return PngWriter.png(shape, Pictures.rows(shape, picture, 1));
    }

    private static StreamInfo pixels(RoundTrip trip) {
        return trip.streams().get(0).children().get(0).children().get(0);
    }

    private static long cost(Geometry shape, Picture picture) {
        return pixels(RoundTrip.of(png(shape, picture))).codedBytes();
    }

    @Test
    void eachPresetIsSmallerThanTheOneBefore() {
        for (Picture picture : new Picture[] {Pictures.photo(1), Pictures.text(1)}) {
            byte[] png = png(RGB, picture);
            RoundTrip webp = RoundTrip.of(png, WEBP);
            RoundTrip usual = RoundTrip.of(png);
            assertThat(pixels(webp).encoder()).isEqualTo("webp");
            RoundTrip high = RoundTrip.of(png, RefoldOptions.defaults().withLevel(10));
            assertThat(pixels(usual).encoder()).isEqualTo("quick model");
            assertThat(pixels(high).encoder()).isEqualTo("model");
            assertThat(high.ratio()).isLessThan(usual.ratio());
            assertThat(usual.ratio()).isLessThan(Math.min(0.6, 0.9 * webp.ratio()));
            assertThat(RoundTrip.of(png, RefoldOptions.best()).ratio()).isLessThan(1.005 * high.ratio());
        }
    }

    @Test
    void theBestPresetNeverCodesPixelsLargerThanTheDefault() {
        for (int side = 4; side < 40; side++) {
            int bar = side / 3;
            Picture icon = (x, y, c) -> y / bar == 1 ? (x * 1500 + c * 9000) & 0xFFFF : 0;
            byte[] png = png(new Geometry(side, side, 4, 8, Layout.FILTERED), icon);
            assertThat(Refold.pack(png, RefoldOptions.best()).length).isLessThanOrEqualTo(Refold.pack(png).length);
        }
    }

    @Test
    void deepSamplesGoToTheFullModel() {
        RoundTrip trip = RoundTrip.of(png(new Geometry(240, 160, 3, 16, Layout.FILTERED), Pictures.photo(1)));
        assertThat(pixels(trip).encoder()).isEqualTo("model");
    }

    @Test
    void theLowLevelsCodeDeepSamplesWithTheDeepModel() {
        for (int components = 1; components <= 4; components++) {
            byte[] png = png(new Geometry(120, 80, components, 16, Layout.FILTERED), Pictures.photo(1));
            StreamInfo quick = pixels(RoundTrip.of(png, RefoldOptions.fast()));
            assertThat(quick.encoder()).isEqualTo("deep model");
            assertThat(quick.codedBytes()).isLessThan(pixels(RoundTrip.of(png)).codedBytes() * 115 / 100);
        }
    }

    @Test
    void webpCanBeSwitchedOff() {
        RoundTrip trip = RoundTrip.of(png(RGB, Pictures.photo(1)), WEBP.without(Feature.WEBP));
        assertThat(pixels(trip).encoder()).isEqualTo("quick model");
    }

    @ParameterizedTest
    @CsvSource({"1,2", "1,8", "2,8", "3,8", "4,8"})
    void webpKeepsTheColourUnderTransparentPixels(int components, int bits) {
        Picture photo = Pictures.photo(3);
        Picture picture = (x, y, c) -> c == (components - 1 | 1) && x < 100 ? 0 : photo.sample(x, y, c);
        RoundTrip trip = RoundTrip.of(png(new Geometry(240, 160, components, bits, Layout.INTERLACED), picture), WEBP);
        assertThat(pixels(trip).encoder()).isEqualTo("webp");
    }

    @Test
    void imagesBeyondWebpsSidesAreCutOrModelled() {
        RoundTrip tall = RoundTrip.of(png(new Geometry(8, 17_000, 1, 8, Layout.FILTERED), Pictures.photo(1)), WEBP);
        RoundTrip wide = RoundTrip.of(png(new Geometry(17_000, 8, 1, 8, Layout.FILTERED), Pictures.photo(1)), WEBP);
        assertThat(pixels(tall).encoder()).isEqualTo("webp");
        assertThat(pixels(wide).encoder()).isEqualTo("quick model");
    }

    @Test
    void channelsThatSayNothingCostNothing() {
        Picture photo = Pictures.photo(1);
        long grey = cost(GREY, photo);
        assertThat(cost(RGBA, (x, y, c) -> c == 3 ? 0xFFFF : photo.sample(x, y, 0)))
                .isLessThan(grey + 4);
        Geometry deep = new Geometry(240, 160, 1, 16, Layout.FILTERED);
        assertThat(cost(deep, (x, y, c) -> (photo.sample(x, y, 0) >> 8) * 257)).isLessThan(grey + 80);
        assertThat(cost(RGBA, (x, y, c) -> 9000 * c)).isLessThan(10);
    }

    @Test
    void anUnsortedPaletteIsPutInOrder() {
        Picture photo = Pictures.photo(1);
        assertThat(cost(GREY, Pictures.shuffled(photo))).isLessThan(cost(GREY, photo) * 11 / 10);
    }

    @Test
    void suggestedFiltersCostNextToNothing() {
        byte[] rows = Pictures.rows(RGB, Pictures.text(2), Pictures.ADAPTIVE);
        assertThat(pixels(RoundTrip.of(PngWriter.png(RGB, rows))).codedBytes())
                .isLessThan(cost(RGB, Pictures.text(2)) + 4);
    }

    @Test
    void rowsThatAreNoPictureGoToZstd() {
        Geometry shape = new Geometry(251, 400, 1, 8, Layout.FILTERED);
        byte[] words = Samples.text(1, 251 * 400);
        RoundTrip trip = RoundTrip.of(PngWriter.png(
                shape, Pictures.rows(shape, (x, y, c) -> (words[y * 251 + x] & 0xFF) << 8, 0)));
        assertThat(trip.statistics().streamsLeftAlone()).containsKey("the rows compress better than the pixels");
        assertThat(trip.ratio()).isLessThan(1);
    }

    @Test
    void noiseAndUnknownFiltersAreLeftAlone() {
        assertThat(RoundTrip.of(png(GREY, Pictures.noise(1))).found("pixels")).isZero();
        RoundTrip trip = RoundTrip.of(PngWriter.png(GREY, Pictures.rows(GREY, Pictures.text(1), 5)));
        assertThat(trip.statistics().streamsLeftAlone()).containsKey("unknown row filter");
    }

    @ParameterizedTest
    @EnumSource(names = {"FILTERED", "INTERLACED"})
    void aLowMemoryLimitCutsAnImageIntoStrips(Layout layout) {
        Geometry shape = new Geometry(1300, 900, 1, 8, layout);
        Picture text = Pictures.text(1);
        byte[] png = PngWriter.png(shape, Pictures.rows(shape, (x, y, c) -> x < 80 ? text.sample(x, y, c) : y << 6, 4));
        RefoldOptions tight = RefoldOptions.defaults().withMemoryLimit(32 << 20);
        RoundTrip trip = RoundTrip.of(png, tight.withThreads(1));
        assertThat(trip.found("pixels")).isOne();
        assertThat(pixels(trip).length()).isEqualTo(shape.length());
        assertThat(trip.ratio()).isLessThan(0.8);
        // Listings join the strips, but nothing else in the limit changes the coded bytes.
        assertThat(pixels(trip).codedBytes())
                .isNotEqualTo(pixels(RoundTrip.of(png)).codedBytes());
        assertThat(Refold.pack(png, tight.withThreads(3))).isEqualTo(trip.packed());
    }
}
