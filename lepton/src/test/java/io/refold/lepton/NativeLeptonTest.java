package io.refold.lepton;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.JpegCodec;
import io.refold.Refold;
import io.refold.RefoldOptions;
import io.refold.StreamInfo;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@EnabledIfSystemProperty(named = "refold.lepton.built", matches = "true", disabledReason = "needs -Plepton and cargo")
class NativeLeptonTest {
    private static final RefoldOptions LEPTON = RefoldOptions.defaults().withJpegCodec(JpegCodec.LEPTON);

    @Test
    void leptonCodesAnImageAndItsThumbnail() throws IOException {
        byte[] image = jpeg(320, 240);
        byte[] thumbnail = jpeg(160, 120);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.write(image, 0, 2);
        file.write(new byte[] {-1, (byte) 0xE1, (byte) (thumbnail.length + 2 >> 8), (byte) (thumbnail.length + 2)});
        file.write(thumbnail);
        file.write(image, 2, image.length - 2);
        StreamInfo stream = roundTrip(file.toByteArray(), LEPTON);

        assertThat(stream.encoder()).isEqualTo("lepton");
        assertThat(stream.codedBytes()).isLessThan(image.length * 9L / 10);
        assertThat(stream.children()).extracting(StreamInfo::encoder).containsExactly("lepton");
    }

    @Test
    void theGoldenFileRestores() throws Exception {
        Path golden = Path.of("..", "samples", "golden", "format-1");
        byte[] original = Refold.restore(Files.readAllBytes(golden.resolve("jpeg-lepton.rfd")));
        String sum =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(original));

        assertThat(Files.readAllLines(golden.resolve("SHA256SUMS"))).contains(sum + "  jpeg-lepton");
    }

    @Test
    void whatLeptonRefusesGoesToTheBuiltInCodec() throws IOException {
        assertThat(roundTrip(jpeg(16_400, 8), LEPTON).encoder()).isEqualTo("built-in");
    }

    @Test
    void whatLeptonHasNoMemoryForGoesToTheBuiltInCodec() throws IOException {
        assertThat(roundTrip(jpeg(1400, 1200), LEPTON.withMemoryLimit(32 << 20)).encoder())
                .isEqualTo("built-in");
    }

    @Test
    void decodingKeepsToItsLimits() throws IOException {
        NativeLepton lepton = new NativeLepton();
        byte[] jpeg = jpeg(64, 48);
        byte[] coded = lepton.encode(jpeg);

        assertThat(lepton.decode(coded, jpeg.length, 64, 48)).isEqualTo(jpeg);
        assertThat(lepton.decode(coded, jpeg.length - 1, 64, 48)).isEmpty();
        assertThat(lepton.decode(coded, jpeg.length, 63, 48)).isEmpty();
    }

    @Test
    void damagedInputNeverEndsTheProcess() throws IOException {
        NativeLepton lepton = new NativeLepton();
        byte[] jpeg = jpeg(64, 48);
        byte[] coded = lepton.encode(jpeg);
        int failures = 0;
        for (int i = 0; i < coded.length; i += i < 64 ? 1 : 7) {
            byte[] damaged = coded.clone();
            damaged[i] ^= (byte) 0xA5;
            failures += Arrays.equals(lepton.decode(damaged, jpeg.length, 64, 48), jpeg) ? 0 : 1;
        }

        assertThat(failures).isGreaterThan(coded.length / 10);
        assertThat(lepton.encode(coded)).isEmpty();
    }

    private static StreamInfo roundTrip(byte[] file, RefoldOptions options) throws IOException {
        List<StreamInfo> streams = new ArrayList<>();
        assertThat(Refold.restore(Refold.pack(file, options.withStreamListener(streams::add))))
                .isEqualTo(file);
        return streams.get(0);
    }

    private static byte[] jpeg(int width, int height) throws IOException {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        Random random = new Random(width);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int shade = (int) (110 + 80 * Math.sin(x / 9.0 + 2 * Math.sin(y / 13.0))) + random.nextInt(12);
                image.setRGB(x, y, shade << 16 | shade << 8 | y & 255);
            }
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(image, "jpeg", bytes);
        return bytes.toByteArray();
    }
}
