package io.refold.container.format.pdf;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.StreamInfo;
import io.refold.container.format.lzw.LzwWriter;
import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.pixels.Pictures;
import io.refold.container.format.raster.Packets;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The filters and images of PDF streams, and the rows of those that stay as they are. */
class PdfStreamsTest {
    private static final Geometry SHAPE = new Geometry(90, 60, 3, 8, Geometry.Layout.PLAIN);
    private static final byte[] ROWS = Pictures.rows(SHAPE, Pictures.photo(1), 0);
    private static final String IMAGE = "/Subtype/Image/Width 90/Height 60/BitsPerComponent 8/ColorSpace 9 0 R";
    private static final byte[] RUNS = Samples.concat(Packets.pack(ROWS, ROWS.length, 3), new byte[] {-128});

    @Test
    void anImageCostsTheSameBehindAnyFilters() {
        byte[] filtered = Pictures.rows(new Geometry(90, 60, 3, 8, Geometry.Layout.FILTERED), Pictures.photo(1), 4);
        Map<String, byte[]> forms = Map.of(
                "", ROWS,
                "/Filter/RunLengthDecode", RUNS,
                "/Filter/LZWDecode", LzwWriter.tiff().write(ROWS),
                "/Filter/LZWDecode/DecodeParms<</Predictor 15/Columns 90/Colors 3>>",
                        LzwWriter.tiff().write(filtered),
                "/Filter[/ASCII85Decode/LZWDecode]",
                        PdfFile.ascii85(LzwWriter.tiff().write(ROWS), 72),
                "/Filter[/FlateDecode/RunLengthDecode]", Samples.zlib(RUNS));
        forms.forEach((keys, data) -> {
            RoundTrip trip =
                    RoundTrip.of(new PdfFile().stream(IMAGE + keys, data).end(0).bytes());

            assertThat(trip.found("pixels")).as(keys).isEqualTo(1);
            assertThat(trip.packed().length).as(keys).isLessThan(flateCost() + 90);
        });
    }

    @Test
    void inlineImagesAreOpenedAndThePageAroundThemToo() {
        Map<String, byte[]> forms = Map.of(
                "/CS/RGB",
                ROWS,
                "/CS/Cs6",
                ROWS,
                "/CS/RGB/F/Fl",
                Samples.zlib(ROWS),
                "/CS/Cs6 /F [/A85 /Fl]",
                PdfFile.ascii85(Samples.zlib(ROWS), 72),
                "/ColorSpace/DeviceRGB/Filter/RunLengthDecode",
                RUNS,
                "/CS/RGB/F/LZW",
                LzwWriter.tiff().write(ROWS));
        byte[] text = PdfFile.page(1, 20, false);
        int textCost =
                RoundTrip.of(new PdfFile().flate("", text).end(0).bytes()).packed().length;
        forms.forEach((keys, data) -> {
            byte[] image = Samples.concat(
                    PdfFile.ascii("q BI /W 90/H 60/BPC 8" + keys + " ID\n"), data, PdfFile.ascii("\nEI Q\n"));
            byte[] page = Samples.concat(text, image, text, image);

            RoundTrip trip = RoundTrip.of(new PdfFile().flate("", page).end(0).bytes());

            assertThat(trip.statistics().streamsByFormat())
                    .as(keys)
                    .containsEntry("pixels", 2L)
                    .containsEntry("pdf-page", 2L);
            assertThat(trip.packed().length).as(keys).isLessThan(flateCost() + textCost + 150);
        });
    }

    @Test
    void anInlineJpegIsFound() throws IOException {
        byte[] jpeg = Files.readAllBytes(Path.of("..", "samples", "landscape.jpg"));
        byte[] page = Samples.concat(
                PdfFile.ascii("BI /W 200/H 150/F/DCT ID "), jpeg, PdfFile.ascii(" EI\n"), PdfFile.page(1, 300, false));

        assertThat(RoundTrip.of(new PdfFile().flate("", page).end(0).bytes())
                        .statistics()
                        .streamsByFormat())
                .containsKeys("jpeg", "pdf-page");
    }

    @Test
    void anUnfilteredImageMayBeLongerThanAStep() {
        byte[] rows = Pictures.rows(new Geometry(400, 300, 3, 8, Geometry.Layout.PLAIN), Pictures.photo(1), 0);
        String object = "<</Subtype/Image/Width 400/Height 300/ColorSpace 9 0 R/Length 2 0 R>>\nstream\n"
                + new String(rows, StandardCharsets.ISO_8859_1) + "\nendstream";
        byte[] pdf = new PdfFile()
                .object(object)
                .flate("", PdfFile.page(1, 20, false))
                .end(0)
                .bytes();

        RoundTrip trip = RoundTrip.of(pdf, RefoldOptions.defaults().withSegmentSize(64 << 10));

        assertThat(trip.statistics().streamsByFormat()).containsKeys("pixels", "pdf-page");
        assertThat(trip.ratio()).isLessThan(0.5);
    }

    @Test
    void eachStreamThatIsLeftHasARowWithItsReason() {
        PdfFile file = new PdfFile().flate("", Samples.text(1, 9000));
        for (String filter : List.of("CCITTFaxDecode", "JBIG2Decode", "JPXDecode", "FlateDecode")) {
            file.stream(IMAGE + "/Filter/" + filter, Samples.noise(1, 300));
        }

        List<StreamInfo> rows =
                RoundTrip.of(file.end(0).bytes()).streams().get(0).children();

        assertThat(rows)
                .extracting(row -> row.format() + ": " + row.reasonLeftAlone().orElse(""))
                .containsExactly(
                        "zlib: ",
                        "ccitt: damaged rows",
                        "jbig2: JBIG2 is not modelled",
                        "jpeg2000: JPEG 2000 is not modelled",
                        "zlib: no valid DEFLATE data");
        assertThat(rows.get(1).length()).isEqualTo(300);
    }

    @Test
    void theBodyAfterACrossReferenceStreamIsListedAsPdf() {
        PdfFile file = new PdfFile().objects(1, 30).xrefStream(true);
        byte[] pdf = file.flate("", Samples.text(1, 9000)).end(0).bytes();

        List<StreamInfo> rows = RoundTrip.of(pdf).streams();

        assertThat(rows).extracting(StreamInfo::format).containsExactly("pdf", "zlib", "pdf");
        assertThat(rows.get(2).children()).extracting(StreamInfo::plainLength).containsExactly(9000L);
    }

    private static int flateCost() {
        return RoundTrip.of(new PdfFile().flate(IMAGE, ROWS).end(0).bytes()).packed().length;
    }
}
