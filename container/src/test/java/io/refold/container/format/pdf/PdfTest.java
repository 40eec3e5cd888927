package io.refold.container.format.pdf;

import static io.refold.container.format.pdf.PdfFile.ascii;
import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Feature;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PdfTest {
    private static final RefoldOptions FAST =
            RefoldOptions.defaults().withLevel(4).withThreads(1);
    private static final RefoldOptions SHORT_SEGMENTS = RefoldOptions.defaults().withSegmentSize(64 << 10);

    @Test
    void aCrossReferenceTableCostsNextToNothing() {
        RoundTrip with = RoundTrip.of(new PdfFile().objects(1, 2000).table().bytes());
        RoundTrip without = RoundTrip.of(new PdfFile().objects(1, 2000).end(0).bytes());

        assertThat(with.found("pdf")).isOne();
        assertThat(with.found("pdf-xref")).isOne();
        assertThat(with.packed().length - without.packed().length).isLessThan(150);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void soDoesACrossReferenceStream(boolean predicted) {
        PdfFile[] files = {new PdfFile(), new PdfFile()};
        for (PdfFile file : files) {
            file.objects(1, 1000).objectStream(2, 100).objects(3, 500).objectStream(4, 200);
        }
        RoundTrip with = RoundTrip.of(files[0].xrefStream(predicted).bytes());
        RoundTrip without = RoundTrip.of(files[1].end(0).bytes());

        assertThat(with.found("pdf-xref")).isOne();
        assertThat(with.packed().length - without.packed().length).isLessThan(220);
    }

    @Test
    void objectStreamsLoseTheirIndexAndReferences() {
        RoundTrip trip = RoundTrip.of(
                new PdfFile().objectStream(1, 1000).objectStream(2, 1000).end(0).bytes());

        assertThat(trip.found("pdf-objects")).isEqualTo(2);
        assertThat(shareOfPlainPacking(trip)).isLessThan(0.3);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void lengthsArePredicted(boolean indirect) {
        PdfFile[] files = {new PdfFile(), new PdfFile()};
        Random random = new Random(1);
        for (int i = 0; i < 500; i++) {
            String data = "x".repeat(random.nextInt(2000));
            for (int wrong = 0; wrong < 2; wrong++) {
                String length = String.valueOf(data.length() + wrong * 10);
                files[wrong].object("<</Length " + (indirect ? 2 * i + 2 + " 0 R" : length) + ">>stream\r\n" + data
                        + "\r\nendstream");
                files[wrong].object(indirect ? length : "null");
            }
        }

        int right = RoundTrip.of(files[0].end(0).bytes()).packed().length;
        int wrong = RoundTrip.of(files[1].end(0).bytes()).packed().length;

        assertThat(wrong - right).isGreaterThan(600);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void pagesShrinkWithoutTheirNumbers(boolean hex) {
        RoundTrip trip = RoundTrip.of(
                new PdfFile().flate("", PdfFile.page(1, 600, hex)).table().bytes());

        assertThat(trip.found("pdf-page")).isOne();
        assertThat(shareOfPlainPacking(trip)).isLessThan(0.8);
    }

    @Test
    void pagesKeepEverySpellingOfNumbersAndStrings() {
        String[] words = {
            "0",
            "-0",
            "1",
            "-1.5",
            ".5",
            "-.25",
            "0.50",
            "1.",
            "00.1",
            "+3",
            "12345678.123456789",
            "99999999",
            "123456789",
            "1.0000000001",
            "2.00",
            "m",
            "l",
            "c",
            "re",
            "Td",
            "Tm",
            "cm",
            "BT",
            "Q",
            "(a)-300(b)",
            ")-0(",
            ")007(",
            "<00aB>",
            "<12>-900<3456>5<>",
            "<ABCD>",
            "/MCID 3",
            "/MCID 4",
            "\u0080\u0085\u0090"
        };
        Random random = new Random(1);
        PdfFile file = new PdfFile();
        for (int page = 0; page < 60; page++) {
            String number = new String[] {"10.5 ", ".75 ", "10.50 "}[page % 3];
            StringBuilder text = new StringBuilder((number.repeat(6) + "c\n").repeat(100));
            for (int i = 0; i < 600; i++) {
                text.append(words[random.nextInt(random.nextBoolean() ? 15 : words.length)]);
                text.append(random.nextInt(12) == 0 ? "" : " ");
            }
            file.flate("", ascii(text.toString()));
        }

        byte[] pdf = file.table().bytes();

        assertThat(RoundTrip.of(pdf).found("pdf-page")).isEqualTo(60);
        assertThat(RoundTrip.of(pdf, RefoldOptions.defaults().withLevel(0)).found("pdf-page"))
                .isEqualTo(60);
    }

    @Test
    void aPlotCostsLittleMoreThanItsNoise() {
        Random random = new Random(1);
        StringBuilder plot = new StringBuilder("0 0 m\n");
        int points = 20_000;
        for (int x = 1, y = 0; x <= points; x++) {
            y += 1 + random.nextInt(32);
            plot.append(3 * x).append(' ').append(y).append(" l\n");
        }

        RoundTrip trip = RoundTrip.of(
                new PdfFile().flate("", ascii(plot.toString())).table().bytes());

        // Five bits a point are noise.
        assertThat(8.0 * trip.packed().length / points).isLessThan(5.5);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 3, /ColorSpace/DeviceRGB",
        "1, 1, /ColorSpace 9 0 R",
        "1, 3, /ColorSpace[/ICCBased 9 0 R]",
        "1, 4, /ColorSpace 9 0 R",
        "2, 3, /DecodeParms<</Predictor 2/Columns 90/Colors 3>>",
        "15, 3, /DecodeParms<</Predictor 15/Columns 90/Colors 3>>"
    })
    void imagesTakeThePixelPath(int predictor, int components, String keys) {
        int filterBytes = predictor == 15 ? 1 : 0;
        int rowLength = filterBytes + 90 * components;
        byte[] rows = new byte[70 * rowLength];
        for (int y = 0; y < 70; y++) {
            for (int i = 0; i < 90 * components; i++) {
                int x = i / components;
                int left = predictor == 2 && x > 0 ? shade(x - 1, y, i % components) : 0;
                rows[y * rowLength + filterBytes + i] = (byte) (shade(x, y, i % components) - left);
            }
        }

        RoundTrip trip = RoundTrip.of(new PdfFile()
                .flate("/Subtype/Image/Width 90/Height 70/BitsPerComponent 8" + keys, rows)
                .table()
                .bytes());

        assertThat(trip.found("pixels")).isOne();
        assertThat(shareOfPlainPacking(trip)).isLessThan(0.75);
    }

    @ParameterizedTest
    @ValueSource(ints = {64, 71, 1_000_000})
    void flateIsFoundBehindAscii85AndHex(int width) {
        PdfFile file = new PdfFile();
        for (int tail = 0; tail < 4; tail++) {
            byte[] zlib = Samples.concat(Samples.zlib(Samples.text(1, 9000)), new byte[8 + tail]);
            file.stream("/Filter[/ASCII85Decode/FlateDecode]", PdfFile.ascii85(zlib, width));
        }
        String hex = HexFormat.of().formatHex(Samples.zlib(Samples.text(1, 9000)));
        file.stream(
                "/Filter [ /ASCIIHexDecode /FlateDecode ]", ascii(hex.replaceAll("(.{" + width + "})", "$1\n") + ">"));

        RoundTrip trip = RoundTrip.of(file.table().bytes());

        assertThat(trip.found("ascii85")).isEqualTo(4);
        assertThat(trip.found("hex")).isOne();
        assertThat(trip.statistics().plainBytes()).isEqualTo(5 * 9000);
        assertThat(trip.ratio()).isLessThan(0.16);
    }

    @Test
    void aFileOfManySegmentsWithUpdatesIsOneFile() {
        byte[] file = new PdfFile()
                .objects(1, 4000)
                .flate("", Samples.text(1, 300_000))
                .objects(2, 10)
                .table()
                .objects(3, 100)
                .xrefStream(false)
                .objects(4, 100)
                .table()
                .bytes();

        RoundTrip trip = RoundTrip.of(file, SHORT_SEGMENTS);

        assertThat(trip.found("pdf")).isOne();
        assertThat(trip.found("pdf-xref")).isGreaterThanOrEqualTo(3);
        assertThat(trip.statistics().plainBytes()).isGreaterThan(300_000);
        assertThat(trip.packed().length).isLessThan(RoundTrip.of(file).packed().length + 1000);
        RoundTrip.of(file, SHORT_SEGMENTS.withSeekable(64 << 10));
    }

    @Test
    void aLinearisedFileListsObjectsBeforeTheyCome() {
        String early = "xref\n2 10\n" + "0000012345 00000 n\r\n".repeat(10) + "trailer<<>>\n";
        byte[] file = new PdfFile()
                .object("<</Linearized 1>>")
                .text(early)
                .end(0)
                .objects(1, 500)
                .table()
                .bytes();

        RoundTrip trip = RoundTrip.of(file);

        assertThat(trip.found("pdf")).isOne();
        assertThat(trip.found("pdf-xref")).isEqualTo(2);
    }

    @Test
    void aFileOfUnreadableStreamsKeepsItsStructure() {
        PdfFile file = new PdfFile();
        for (int i = 0; i < 50; i++) {
            String secret =
                    new String(Samples.noise(i, 32), StandardCharsets.ISO_8859_1).replaceAll("[()\\\\]", "\\\\$0");
            file.object("(" + secret + ")").stream("/Type/ObjStm/First 9/Filter/FlateDecode", Samples.noise(i, 40));
        }

        RoundTrip trip = RoundTrip.of(file.table().bytes());

        assertThat(trip.found("pdf-xref")).isOne();
        assertThat(trip.statistics().streamsLeftAlone()).containsOnlyKeys("no valid DEFLATE data");
        assertThat(shareOfPlainPacking(trip)).isLessThan(0.95);
    }

    @Test
    void whatFollowsAFileIsScannedAsUsualAndCopiesCostLittle() {
        byte[] whole = PdfFile.varied(1);
        byte[] cutShort = new PdfFile().objects(1, 10).bytes();
        byte[] gzip = Samples.gzip(Samples.text(1, 5000));
        byte[] once = Samples.concat(whole, gzip, cutShort, gzip);

        RoundTrip trip = RoundTrip.of(Samples.concat(once, once));

        assertThat(trip.found("pdf")).isEqualTo(4);
        assertThat(trip.found("gzip")).isEqualTo(4);
        assertThat(trip.packed().length).isLessThan(RoundTrip.of(once).packed().length + 60);
    }

    @Test
    void damagedFilesRoundTrip() {
        Random random = new Random(1);
        long found = 0;
        for (int i = 0; i < 100; i++) {
            byte[] file = PdfFile.varied(i % 4);
            for (int spot = 0; spot < 6; spot++) {
                int at = 30 + random.nextInt(file.length - 60);
                if (random.nextBoolean()) {
                    file[at] = (byte) "0 9(\\%/\n\1\10R".charAt(random.nextInt(11));
                } else {
                    System.arraycopy(file, random.nextInt(file.length - 30), file, at, random.nextInt(30));
                }
            }
            found += RoundTrip.of(Arrays.copyOf(file, file.length - random.nextInt(400)), FAST)
                    .found("pdf");
        }

        assertThat(found).isGreaterThan(80);
    }

    private static int shade(int x, int y, int component) {
        return (int) (128 + 60 * Math.sin(x / 9.0 + component) + 60 * Math.cos(y * x / 400.0));
    }

    private static double shareOfPlainPacking(RoundTrip trip) {
        RoundTrip plain = RoundTrip.of(
                trip.original(), RefoldOptions.defaults().without(Feature.PDF).without(Feature.NUMBERS));
        return trip.packed().length / (double) plain.packed().length;
    }
}
