package io.refold.container.format.text;

import static io.refold.container.format.pdf.PdfFile.ascii;
import static org.assertj.core.api.Assertions.assertThat;

import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.container.format.pdf.PdfFile;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.zip.ZipEntry;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class Base64Test {
    private static final RefoldOptions SHORT_SEGMENTS = RefoldOptions.defaults().withSegmentSize(64 << 10);

    /** Text around some Base64, and how it breaks the lines. */
    record Host(String before, int width, String separator, String after) {
        byte[] around(String digits) {
            String lines = digits.replaceAll("(.{" + width + "})(?=.)", "$1" + Matcher.quoteReplacement(separator));
            return ascii(before + lines + after);
        }
    }

    static List<Host> hosts() {
        return List.of(
                new Host("Content-Transfer-Encoding: base64\r\n\r\n", 76, "\r\n", "\r\n\r\n--boundary--\r\n"),
                new Host("<img src=\"data:image/png;base64,", 1 << 30, "", "\">"),
                new Host("<image href=\"data:;base64,", 76, "&#10;", "\"/>"),
                new Host("<data>\n\t\t", 61, "\n\t\t", "\n\t</data>"),
                new Host("{\"image/png\": \"", 76, "\\n", "\\n\"}"),
                new Host("{\"image/png\": [\n  \"", 76, "\\n\",\n  \"", "\\n\"\n]}"),
                new Host("", 64, "\n", ""));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("hosts")
    void costsLittleMoreThanWhatItHides(Host host) {
        byte[] gzip = Samples.gzip(Samples.text(1, 300_000));
        RoundTrip trip = RoundTrip.of(host.around(Base64.getEncoder().encodeToString(gzip)), SHORT_SEGMENTS);

        assertThat(trip.original().length).isGreaterThan(64 << 10);
        assertThat(trip.found("base64")).isOne();
        assertThat(trip.statistics().plainBytes()).isEqualTo(300_000);
        assertThat(trip.packed().length - RoundTrip.of(gzip, SHORT_SEGMENTS).packed().length)
                .isLessThan(200);
    }

    @Test
    void everyEndingIsDecodedToTheLastByte() {
        for (int extra = 0; extra < 3; extra++) {
            byte[] zip = Samples.zip(ZipEntry.STORED, Samples.text(1, 3000 + extra));
            for (Base64.Encoder encoder :
                    List.of(Base64.getEncoder(), Base64.getEncoder().withoutPadding())) {
                RoundTrip trip = RoundTrip.of(hosts().get(0).around(encoder.encodeToString(zip)));

                assertThat(trip.streams().get(0).plainLength()).isEqualTo(zip.length);
            }
        }
    }

    @Test
    void allOurFormatsAreRecognised() throws IOException {
        byte[] text = Samples.text(1, 5000);
        Map<String, byte[]> files = Map.of(
                "zlib", Samples.zlib(text),
                "zip", Samples.zip(ZipEntry.DEFLATED, text),
                "pdf", PdfFile.varied(1),
                "png", image("png"),
                "jpeg", image("jpeg"));

        files.forEach((format, file) -> {
            RoundTrip trip =
                    RoundTrip.of(hosts().get(0).around(Base64.getEncoder().encodeToString(file)));

            assertThat(trip.found("base64")).as(format).isOne();
            assertThat(trip.found(format)).as(format).isPositive();
        });
    }

    @Test
    void linesMayChangeTheirWidth() {
        String digits = Base64.getEncoder().encodeToString(Samples.gzip(Samples.text(1, 20_000)));
        byte[] text = Samples.concat(
                new Host("", 76, "\n", "\n").around(digits.substring(0, 2001)),
                new Host("", 60, "\r\n", "").around(digits.substring(2001)));

        assertThat(RoundTrip.of(text).statistics().plainBytes()).isEqualTo(20_000);
    }

    @Test
    void damagedTextRoundTrips() {
        Random random = new Random(1);
        byte[] bytes = Samples.gzip(Samples.text(1, 1000));
        long found = 0;
        for (int i = 0; i < 200; i++) {
            byte[] hidden = Samples.concat(bytes, new byte[random.nextInt(14)]);
            byte[] text = i % 2 == 0
                    ? hosts().get(i % 7).around(Base64.getEncoder().encodeToString(hidden))
                    : new PdfFile()
                            .stream("/Filter/A85", PdfFile.ascii85(hidden, 50 + i % 7))
                                    .bytes();
            for (int spot = 0; spot < 3; spot++) {
                text[text.length - 1 - random.nextInt(spot == 0 ? 400 : 40)] =
                        (byte) "=zu!B\n \\".charAt(random.nextInt(8));
            }
            RoundTrip trip = RoundTrip.of(text, RefoldOptions.defaults().withLevel(0));
            found += trip.found("base64") + trip.found("ascii85");
        }

        assertThat(found).isEqualTo(200);
    }

    private static byte[] image(String format) throws IOException {
        BufferedImage image = new BufferedImage(120, 120, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < 120 * 120; i++) {
            image.setRGB(i % 120, i / 120, i % 120 * (i / 120) * 0x0103);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageIO.write(image, format, out);
        return out.toByteArray();
    }
}
