package io.refold;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.container.format.tar.TarFile;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** When a stream breaks off, what follows it is still found. */
class CutStreamTest {
    private static final RefoldOptions ALL = RefoldOptions.defaults().withLevel(0);

    static List<String> kinds() {
        return List.of("jpeg", "png", "gzip", "gzip of noise", "short gzip", "zip");
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void theNextFileIsFoundWhole(String kind) throws IOException {
        byte[] first = file(kind, 1);
        Random random = new Random(1);
        for (String nextKind : List.of("jpeg", "png", "short gzip", "zip")) {
            byte[] next = file(nextKind, 2);
            List<StreamInfo> alone = RoundTrip.of(next, ALL).streams();
            for (int i = 0; i < 4; i++) {
                byte[] cut = Arrays.copyOf(first, i == 0 ? first.length - 2 : 700 + random.nextInt(first.length - 900));
                List<StreamInfo> found = i == 3
                        ? last(RoundTrip.of(
                                                new TarFile()
                                                        .add("a", cut)
                                                        .add("b", next)
                                                        .bytes(),
                                                ALL)
                                        .streams())
                                .children()
                        : RoundTrip.of(Samples.concat(cut, new byte[100 * i], next), ALL)
                                .streams();
                assertThat(found.subList(Math.max(0, found.size() - alone.size()), found.size()))
                        .as("%s after %d bytes", nextKind, cut.length)
                        .extracting(stream -> stream.format()
                                + stream.length()
                                + stream.children().size())
                        .isEqualTo(alone.stream()
                                .map(stream -> stream.format()
                                        + stream.length()
                                        + stream.children().size())
                                .toList());
            }
        }
    }

    @Test
    void whatComesBeforeTheCutIsStillUnfolded() throws IOException {
        byte[] cut = Arrays.copyOf(Samples.gzip(Samples.text(1, 600_000)), 90_000);
        for (RefoldOptions options : List.of(ALL, ALL.withSegmentSize(128 << 10))) {
            RoundTrip trip = RoundTrip.of(Samples.concat(cut, file("png", 2)), options);
            assertThat(trip.streams().get(0).length()).isBetween(89_994L, 90_000L);
            assertThat(trip.found("png")).isOne();
        }
    }

    @Test
    void aSoundStreamKeepsTheFilesThatItStores() {
        byte[] inner = Samples.concat(Samples.noise(1, 500), Samples.gzip(Samples.noise(2, 5000)));
        for (byte[] outer : List.of(Samples.gzip(inner), Samples.zip(ZipEntry.DEFLATED, inner))) {
            assertThat(RoundTrip.of(outer, ALL).streams().get(0).plainLength()).isEqualTo(inner.length);
        }
    }

    private static StreamInfo last(List<StreamInfo> streams) {
        return streams.get(streams.size() - 1);
    }

    private static byte[] file(String kind, int seed) throws IOException {
        return switch (kind) {
            case "gzip" -> Samples.gzip(Samples.text(seed, 200_000));
            case "gzip of noise" -> Samples.gzip(Samples.noise(seed, 40_000));
            case "short gzip" -> Samples.gzip(Samples.text(seed, 9000));
            case "zip" -> Samples.zip(ZipEntry.DEFLATED, Samples.text(seed, 20_000));
            default -> {
                BufferedImage image = new BufferedImage(100, 100, BufferedImage.TYPE_INT_RGB);
                Random random = new Random(seed);
                for (int i = 0; i < 100 * 100; i++) {
                    image.setRGB(i % 100, i / 100, (i % 100 * 0x020100) + (random.nextInt(24) * 0x010101));
                }
                ByteArrayOutputStream out = new ByteArrayOutputStream();
                ImageIO.write(image, kind, out);
                yield out.toByteArray();
            }
        };
    }
}
