package io.refold.container.format.ccitt;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Feature;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.StreamInfo;
import io.refold.container.format.pdf.PdfFile;
import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.pixels.Pictures;
import io.refold.container.format.tiff.TiffWriter;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CcittTest {
    private static final int WIDTH = 501;
    private static final int HEIGHT = 240;
    private static final Pictures.Picture PAGE = FaxWriter.page(1, 440);
    private static final byte[] ROWS = Pictures.rows(new Geometry(WIDTH, HEIGHT, 1, 1, Geometry.Layout.PLAIN), PAGE, 0);
    private static final RefoldOptions BARE = RefoldOptions.defaults().withLevel(0);

    @ParameterizedTest
    @ValueSource(strings = {"CCITT RLE", "CCITT T.4", "CCITT T.6"})
    void theJdkWritesEveryCodeWordAsWeExpect(String compression) throws IOException {
        int width = 5400;
        BufferedImage image = new BufferedImage(width, 260, BufferedImage.TYPE_BYTE_BINARY);
        for (int y = 0; y < image.getHeight(); y++) {
            // Blank rows between the others make even Group 4 spell out the runs.
            int run = y % 2 == 0 ? width : y / 2 < 64 ? y / 2 : y / 2 % 43 * 64 + 1;
            for (int x = 0; x < width; x++) {
                image.getRaster().setSample(x, y, 0, x < run || x >= 2 * run ? 1 : 0);
            }
        }

        StreamInfo stream = fax(byJdk(image, compression), BARE);

        assertThat(stream.plainLength()).isEqualTo(width / 8 * 260);
        assertThat(stream.correctionBytes()).isLessThan(80);
    }

    @ParameterizedTest
    @CsvSource({
        "-1, false, true, 1, true",
        "-1, false, true, 8, false",
        "-1, true, true, 1, true",
        "0, false, true, 1, false",
        "0, false, true, 8, true",
        "0, true, true, 8, true",
        "4, true, true, 1, true",
        "2, true, true, 8, false",
        "3, false, true, 1, true",
        "4, false, false, 8, true"
    })
    void everyDialectOfPdfCostsAFewBytes(int k, boolean marks, boolean tags, int alignment, boolean ends) {
        FaxWriter writer = new FaxWriter(WIDTH);
        writer.k = k;
        writer.marks = marks;
        writer.tags = tags;
        writer.alignment = alignment;
        writer.ends = ends;
        byte[] data = writer.write(ROWS);

        StreamInfo stream =
                fax(pdf("<</K " + k + "/Columns 501/EncodedByteAlign " + (alignment == 8) + ">>", data), BARE);

        assertThat(stream.length()).isEqualTo(data.length);
        assertThat(stream.plainLength()).isEqualTo(ROWS.length);
        assertThat(stream.correctionBytes()).isLessThan(60);
    }

    @ParameterizedTest
    @CsvSource({"2, 0, 8, 0", "32771, 0, 16, 0", "3, 0, 1, 1", "3, 4, 8, 0", "4, -1, 1, 0", "4, -1, 1, 3"})
    void theStripsOfATiffMakeOneImageInEitherBitOrder(int compression, int k, int alignment, int gap) {
        for (boolean lowBitFirst : new boolean[] {false, true}) {
            FaxWriter writer = new FaxWriter(WIDTH);
            writer.k = k;
            writer.marks = compression == 3;
            writer.ends = compression == 4;
            writer.alignment = alignment;
            writer.lowBitFirst = lowBitFirst;
            TiffWriter tiff = tiff(compression, writer);
            tiff.gap = gap;

            StreamInfo stream = fax(tiff.write(WIDTH, HEIGHT, PAGE), BARE);

            assertThat(stream.plainLength()).isEqualTo(ROWS.length);
            assertThat(stream.correctionBytes()).isLessThan(70);
        }
    }

    @Test
    void aPageShrinksByAThirdAndMoreAtTheBest() {
        byte[] pdf = pdf("7 0 R", new FaxWriter(WIDTH).write(ROWS));
        RoundTrip usual = RoundTrip.of(pdf);

        assertThat(usual.statistics().streamsByFormat()).containsKeys("ccitt", "pixels");
        assertThat(usual.ratio()).isLessThan(0.66);
        assertThat(RoundTrip.of(pdf, RefoldOptions.best()).ratio()).isLessThan(usual.ratio());
    }

    @Test
    void departuresFromTheStandardCostOnlyCorrections() {
        FaxWriter writer = new FaxWriter(WIDTH);
        writer.whims = 0.02;
        byte[] data = writer.write(ROWS);

        StreamInfo stream = fax(pdf("<</K -1>>", data), BARE);

        assertThat(stream.length()).isEqualTo(data.length);
        assertThat(stream.correctionBytes()).isBetween(60L, data.length / 7L);
    }

    @Test
    void aLineDamagedOnTheWireCostsOnlyItself() {
        FaxWriter writer = new FaxWriter(WIDTH);
        writer.k = 4;
        writer.marks = true;
        byte[] data = writer.write(ROWS);
        Arrays.fill(data, data.length / 2, data.length / 2 + 4, (byte) 1);

        StreamInfo stream = fax(pdf("<</K 4>>", data), BARE);

        assertThat(stream.length()).isEqualTo(data.length);
        assertThat(stream.plainLength()).isBetween(ROWS.length - 8L * 63, ROWS.length - 1L);
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 3000})
    void aLongImageIsCutBetweenRowsAtAnyBit(int rowsPerStrip) {
        TiffWriter tiff = tiff(4, new FaxWriter(WIDTH));
        tiff.rowsPerStrip = rowsPerStrip;
        byte[] file = tiff.write(WIDTH, 3000, PAGE);

        StreamInfo stream = fax(file, BARE.withSegmentSize(64 << 10));

        assertThat(stream.plainLength()).isEqualTo(63 * 3000);
        assertThat(stream.correctionBytes()).isLessThan(200);
    }

    @Test
    void aStepMayEndWithItsStripBeforeOneThatHasNoRows() {
        FaxWriter writer = new FaxWriter(512);
        writer.ends = false;
        TiffWriter tiff = tiff(4, writer);
        tiff.rowsPerStrip = 1024;
        tiff.compressor = raw -> raw.length == 64 << 10 ? writer.write(raw) : new byte[20];

        StreamInfo stream = fax(tiff.write(512, 1030, (x, y, c) -> 0), BARE.withSegmentSize(64 << 10));

        assertThat(stream.plainLength()).isEqualTo(64 << 10);
    }

    @Test
    void anyDamageComesBack() {
        Random random = new Random(1);
        for (int round = 0; round < 60; round++) {
            FaxWriter writer = new FaxWriter(WIDTH);
            writer.k = round % 3 - 1;
            writer.marks = writer.k >= 0;
            writer.whims = 0.1;
            byte[] file = tiff(writer.marks ? 3 : 4, writer).write(WIDTH, 64, PAGE);
            for (int i = 0; i < round / 6; i++) {
                file[8 + random.nextInt(file.length - 300)] = (byte) random.nextInt();
            }
            assertThat(RoundTrip.of(file, BARE).found("ccitt")).isPositive();
        }
    }

    @Test
    void whatIsLeftSaysWhy() {
        byte[] sound = pdf("<</K -1>>", new FaxWriter(WIDTH).write(ROWS));

        assertThat(fax(pdf("<</K 0>>", Samples.noise(1, 300)), BARE).reasonLeftAlone())
                .contains("damaged rows");
        assertThat(fax(sound, BARE.without(Feature.CCITT)).reasonLeftAlone()).contains("CCITT is not modelled");
        assertThat(fax(sound, BARE.withCompatibility("1.1")).reasonLeftAlone()).contains("CCITT is not modelled");
        assertThat(fax(sound, BARE.withLevel(1)).reasonLeftAlone()).contains("too slow for these settings");
        assertThat(fax(sound, BARE.withMaxUnfoldedSize(1000)).reasonLeftAlone().orElseThrow())
                .contains("over the limit");
    }

    static byte[] pdf(String parameters, byte[] data) {
        String keys = "/Subtype/Image/Width 501/Height 240/Filter/CCITTFaxDecode/DecodeParms " + parameters;
        return new PdfFile().stream(keys, data).end(0).bytes();
    }

    static TiffWriter tiff(int compression, FaxWriter writer) {
        TiffWriter tiff = new TiffWriter().compressed(compression, writer::write);
        tiff.bits = 1;
        tiff.components = 1;
        tiff.extraTags.put(266, new long[] {writer.lowBitFirst ? 2 : 1});
        tiff.extraTags.put(292, new long[] {writer.k > 0 ? 1 : 0});
        return tiff;
    }

    private static StreamInfo fax(byte[] file, RefoldOptions options) {
        StreamInfo first = RoundTrip.of(file, options).streams().get(0);
        StreamInfo stream = first.format().equals("pdf") ? first.children().get(0) : first;
        assertThat(stream.format()).isEqualTo("ccitt");
        return stream;
    }

    static byte[] byJdk(BufferedImage image, String compression) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
        ImageWriteParam parameters = writer.getDefaultWriteParam();
        parameters.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        parameters.setCompressionType(compression);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, null), parameters);
        }
        return bytes.toByteArray();
    }
}
