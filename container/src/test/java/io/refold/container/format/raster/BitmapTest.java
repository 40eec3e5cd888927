package io.refold.container.format.raster;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Feature;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.StreamInfo;
import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.Bytes;
import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.pixels.Pictures;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BitmapTest {
    private static final Pictures.Picture PHOTO = Pictures.photo(1);

    @ParameterizedTest
    @ValueSource(ints = {BufferedImage.TYPE_3BYTE_BGR, BufferedImage.TYPE_BYTE_GRAY, BufferedImage.TYPE_BYTE_BINARY})
    void bmpRowsGoToThePixelCodecsWhateverTheirPadding(int type) throws IOException {
        for (int width = 100; width < 104; width++) {
            RoundTrip trip = RoundTrip.of(bmp(type, width, 70));

            assertThat(trip.statistics().streamsByFormat()).containsKeys("bmp", "pixels");
            assertThat(trip.ratio()).isLessThan(0.6);
        }
    }

    @Test
    void aLargeImageWithAPaletteGoesToThePaletteModel() throws IOException {
        byte[] bmp = bmp(BufferedImage.TYPE_BYTE_INDEXED, 301, 440);

        RoundTrip trip = RoundTrip.of(bmp, RefoldOptions.defaults().withSegmentSize(64 << 10));

        assertThat(trip.streams())
                .filteredOn(stream -> stream.format().equals("bmp"))
                .flatExtracting(StreamInfo::children)
                .extracting(StreamInfo::encoder)
                .containsExactly("palette model");
        assertThat(trip.packed().length).isLessThan(Samples.zlib(bmp).length * 3 / 4);
    }

    @Test
    void wholeRunsNeedNoCorrections() {
        RoundTrip trip = RoundTrip.of(PackedBmp.ofRuns(101, 70, (x, y) -> PHOTO.sample(x, y, 0) >> 11));
        assertThat(trip.found("pixels")).isEqualTo(1);
        assertThat(trip.streams())
                .filteredOn(stream -> stream.format().equals("bmp"))
                .singleElement()
                .satisfies(stream -> assertThat(stream.plainLength()).isEqualTo(104 * 70))
                .satisfies(stream -> assertThat(stream.correctionBytes()).isZero());
    }

    @Test
    void anyPacketsComeBackAsFarAsTheyMakeRows() {
        for (int seed = 0; seed < 6; seed++) {
            int width = 9 + 120 * seed;
            byte[] bmp = PackedBmp.arbitrary(seed, width, 200, (x, y) -> x / (1 + y * y / 100) % 256);
            RoundTrip whole = RoundTrip.of(bmp, RefoldOptions.defaults().withSegmentSize(64 << 10));
            assertThat(whole.streams())
                    .filteredOn(stream -> stream.format().equals("bmp"))
                    .extracting(StreamInfo::plainLength)
                    .containsExactly(200L * width);
            RoundTrip cut = RoundTrip.of(Arrays.copyOf(bmp, bmp.length - 3));
            assertThat(cut.found("pixels")).isEqualTo(1);
            assertThat(cut.statistics().streamsLeftAlone()).containsOnlyKeys("its packets make no whole row");
        }
    }

    @Test
    void paddingThatIsNotZeroComesBack() throws IOException {
        byte[] bmp = bmp(BufferedImage.TYPE_3BYTE_BGR, 101, 70);
        bmp[bmp.length - 1] = 7;

        assertThat(RoundTrip.of(bmp).found("pixels")).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "'P4\n# a comment\n200 70\n',1,1",
        "'P5 200 70 255\n',1,8",
        "'P5\n200 70\n65535\n',1,16",
        "'P6\n200 70\n255\n',3,8",
        "'P7\nWIDTH 200\nHEIGHT 70\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\n',4,8"
    })
    void everyBinaryPnmIsFoundInsideOtherFormats(String header, int components, int bits) {
        byte[] rows = Pictures.rows(new Geometry(200, 70, components, bits, Geometry.Layout.PLAIN), PHOTO, 0);
        byte[] gzip = Samples.gzip(Samples.concat(Ascii.of(header), rows));

        StreamInfo pnm = RoundTrip.of(gzip).streams().get(0).children().get(0);

        assertThat(pnm.offset()).isEqualTo(header.length());
        assertThat(pnm.children())
                .singleElement()
                .extracting(StreamInfo::length)
                .isEqualTo((long) rows.length);
    }

    @Test
    void wordsThatLookLikeAHeaderAreText() {
        byte[] text = Samples.concat(Ascii.of("see P5 100 20 30 and BM"), Samples.text(1, 9000));

        assertThat(RoundTrip.of(text).streams()).isEmpty();
    }

    @Test
    void aFalseSizeCoversOnlyWhatIsThereAndTheSwitchWorks() throws IOException {
        byte[] bmp = bmp(BufferedImage.TYPE_3BYTE_BGR, 101, 70);
        Bytes.putIntLe(bmp, 22, -2_000_000_000);

        assertThat(RoundTrip.of(bmp).found("pixels")).isEqualTo(1);
        assertThat(RoundTrip.of(bmp, RefoldOptions.defaults().without(Feature.BITMAPS))
                        .found("pixels"))
                .isZero();
    }

    static byte[] bmp(int type, int width, int height) throws IOException {
        BufferedImage image = new BufferedImage(width, height, type);
        for (int i = 0; i < width * height; i++) {
            int colour = 0;
            for (int c = 0; c < 3; c++) {
                colour = (colour << 8) | (PHOTO.sample(i % width, i / width, c) >> 8);
            }
            image.setRGB(i % width, i / width, colour);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageIO.write(image, "bmp", out);
        return out.toByteArray();
    }
}
