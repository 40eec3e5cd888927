package io.refold.container.format.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Feature;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpellingsTest {
    private static final RefoldOptions SHORT_SEGMENTS = RefoldOptions.defaults().withSegmentSize(64 << 10);

    @Test
    void anyBytesCostLittleMoreThanAlone() {
        byte[] text = Samples.text(1, 50_002);
        for (byte[] bytes : List.of(text, Samples.gzip(text), Samples.rawDeflate(text), Samples.noise(1, 70_001))) {
            int alone = RoundTrip.of(bytes, SHORT_SEGMENTS).packed().length;
            Spellings.of(bytes).forEach((name, file) -> {
                RoundTrip trip = RoundTrip.of(file, SHORT_SEGMENTS);
                assertThat(trip.found("base64") + trip.found("hex")).as(name).isOne();
                assertThat(trip.packed().length).as(name).isLessThan(alone + 220);
            });
        }
    }

    @Test
    void base64MayHoldBase64() {
        byte[] svg = Spellings.of(Samples.gzip(Samples.text(1, 9000))).get("PHP");
        assertThat(RoundTrip.of(Spellings.of(svg).get("mail")).streams())
                .hasToString("[base64 at 37 () [base64 at 6 () [gzip at 0 (zlib 6)]]]");
    }

    @Test
    void aKnownFormatMayBeginOnAShortLine() {
        String hex = HexFormat.of().formatHex(Samples.gzip(Samples.text(1, 9000)));
        String rtf =
                "{\\*\\blipuid 0a}" + hex.substring(0, 6) + hex.substring(6).replaceAll("(.{1,250})", "\r\n$1");
        assertThat(RoundTrip.of(rtf.getBytes(StandardCharsets.US_ASCII)).found("gzip"))
                .isOne();
    }

    @Test
    void namesNumbersAndGenesAreLeftAsTheyAre() {
        Random random = new Random(1);
        List<IntFunction<String>> lines = List.of(
                i -> String.format(Locale.ROOT, "Sample_%06d_batch_A%02d_run_0042_lane_XYZabc", i, i % 17),
                i -> random.ints(64, 0, 10).mapToObj(Integer::toString).collect(Collectors.joining()),
                i -> random.ints(60, 0, 8)
                        .mapToObj(n -> "ACGTacgt".substring(n, n + 1))
                        .collect(Collectors.joining()),
                i -> HexFormat.of().formatHex(Samples.noise(i, 32)) + "  file-" + i);
        for (IntFunction<String> line : lines) {
            String text = IntStream.range(0, 500).mapToObj(line).collect(Collectors.joining("\n"));
            assertThat(RoundTrip.of(text.getBytes(StandardCharsets.US_ASCII)).streams())
                    .isEmpty();
        }
    }

    @Test
    void soAreSpritesAndMapsThatOnlyLookLikeHex() {
        Random random = new Random(1);
        String sprite =
                random.ints(400, 0, 4).mapToObj(n -> "4567".substring(n, n + 1)).collect(Collectors.joining());
        String row = random.ints(1001, 0, 5)
                .mapToObj(n -> "012ab".substring(n, n + 1))
                .collect(Collectors.joining());

        // The rows have an odd length, so as bytes each would differ from the last.
        for (String game : List.of("SPRITE " + sprite + " END", "MAP " + row.repeat(40))) {
            assertThat(RoundTrip.of(game.getBytes(StandardCharsets.US_ASCII)).streams())
                    .isEmpty();
        }
    }

    @Test
    void eachOfManyLinesIsDecoded() {
        String text = IntStream.range(0, 300)
                .mapToObj(i -> Base64.getEncoder().encodeToString(Samples.noise(i, 1000)))
                .collect(Collectors.joining("\n"));
        assertThat(RoundTrip.of(text.getBytes(StandardCharsets.US_ASCII)).found("base64"))
                .isEqualTo(300);
    }

    @Test
    void wideTextIsNarrowedOnlyIfMostlyAscii() {
        byte[] text = Samples.text(1, 100_000);
        String latin = new String(text, StandardCharsets.US_ASCII);
        RoundTrip trip = RoundTrip.of(latin.getBytes(StandardCharsets.UTF_16), SHORT_SEGMENTS);
        assertThat(trip.found("utf-16")).isOne();
        assertThat(trip.packed().length).isLessThan(RoundTrip.of(text).packed().length + 100);
        String mixed = latin.replaceAll("[a-m]", "\u4e2d");
        assertThat(RoundTrip.of(mixed.getBytes(StandardCharsets.UTF_16LE)).streams())
                .isEmpty();
    }

    @Test
    void eachCanBeSwitchedOff() {
        byte[] all = Samples.concat(Spellings.of(Samples.text(1, 3000)).values().toArray(byte[][]::new));
        Map.of(Feature.BASE64, "base64", Feature.HEX, "hex", Feature.UTF16, "utf-16")
                .forEach((feature, format) -> assertThat(RoundTrip.of(
                                        all, SHORT_SEGMENTS.without(feature).without(Feature.NUMBERS))
                                .statistics()
                                .streamsByFormat())
                        .hasSize(2)
                        .doesNotContainKey(format));
    }

    @Test
    void damagedTextRoundTrips() {
        Random random = new Random(1);
        for (byte[] file : Spellings.of(Samples.noise(1, 3001)).values()) {
            for (int i = 0; i < 20; i++) {
                byte[] damaged = Arrays.copyOf(file, file.length - random.nextInt(9));
                damaged[damaged.length - 1 - random.nextInt(i % 2 == 0 ? 12 : 900)] =
                        (byte) "=_-/+%\\\n\0F".charAt(i / 2);
                assertThat(RoundTrip.of(damaged, RefoldOptions.defaults().withLevel(0))
                                .streams())
                        .isNotEmpty();
            }
        }
    }
}
