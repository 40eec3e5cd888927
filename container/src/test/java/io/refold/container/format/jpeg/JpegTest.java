package io.refold.container.format.jpeg;

import static io.refold.Samples.concat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.JpegCodec;
import io.refold.MissingCodecException;
import io.refold.Refold;
import io.refold.RefoldBase;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.StreamInfo;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JpegTest {
    private static final byte[] BASELINE = Photos.baseline(1, 333, 250);
    private static final byte[] PROGRESSIVE = Photos.progressive(1, 333, 250);

    @Test
    void baselineAndProgressiveShrink() {
        RoundTrip baseline = RoundTrip.of(BASELINE);
        RoundTrip progressive = RoundTrip.of(PROGRESSIVE);

        assertThat(baseline.streams()).singleElement().satisfies(stream -> {
            assertThat(stream.encoder()).isEqualTo("built-in");
            assertThat(stream.length()).isEqualTo(BASELINE.length);
        });
        assertThat(baseline.ratio()).isLessThan(0.80);
        assertThat(progressive.ratio()).isLessThan(0.87);
    }

    @Test
    void theQuickCodecKeepsMostOfTheSaving() {
        for (byte[] jpeg : new byte[][] {BASELINE, PROGRESSIVE}) {
            RoundTrip fast = RoundTrip.of(jpeg, RefoldOptions.fast());

            assertThat(fast.streams().get(0).encoder()).isEqualTo("built-in, quick");
            assertThat(codedBytes(fast)).isLessThan(codedBytes(RoundTrip.of(jpeg)) * 115 / 100);
        }
    }

    @Test
    void aSmoothImageGetsTheAdaptiveModelAtEveryLevel() {
        byte[] smooth = Photos.write(Photos.picture(1, 333, 250, BufferedImage.TYPE_3BYTE_BGR), 0.2f, false);

        RoundTrip fast = RoundTrip.of(smooth, RefoldOptions.fast());

        assertThat(fast.streams().get(0).encoder()).isEqualTo("built-in");
        assertThat(codedBytes(fast)).isEqualTo(codedBytes(RoundTrip.of(smooth)));
    }

    @Test
    void bestIsSmallerStill() {
        RoundTrip best = RoundTrip.of(BASELINE, RefoldOptions.best());

        assertThat(best.streams().get(0).encoder()).isEqualTo("built-in, strong");
        assertThat(codedBytes(best)).isLessThan(codedBytes(RoundTrip.of(BASELINE)) * 995 / 1000);
    }

    @Test
    void ultraAddsANetworkThatStartsAfreshForEachImage() {
        for (byte[] jpeg : new byte[][] {BASELINE, PROGRESSIVE}) {
            RoundTrip ultra = RoundTrip.of(jpeg, RefoldOptions.ultra());

            assertThat(ultra.streams().get(0).encoder()).isEqualTo("built-in, network");
            assertThat(codedBytes(ultra)).isLessThan(codedBytes(RoundTrip.of(jpeg, RefoldOptions.best())) * 997 / 1000);
            assertThat(Refold.pack(jpeg, RefoldOptions.ultra())).isEqualTo(ultra.packed());
        }
    }

    @Test
    void anImageTakesTheCodecThatItHasInABase(@TempDir Path folder) throws IOException {
        List<RefoldOptions> levels = List.of(RefoldOptions.fast(), RefoldOptions.ultra(), RefoldOptions.best());
        for (int i = 0; i < levels.size(); i++) {
            Path base = Files.write(folder.resolve(i + ".rfd"), Refold.pack(BASELINE, levels.get(i)));
            RefoldOptions next = levels.get((i + 1) % levels.size());
            RefoldOptions based = next.withBase(RefoldBase.load(base, next));
            byte[] packed = Refold.pack(BASELINE, based);

            assertThat(packed.length).isLessThan(BASELINE.length / 20);
            assertThat(Refold.restore(packed, based)).isEqualTo(BASELINE);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.05, false", "0.05, true", "1, false", "1, true"})
    void greyImagesShrinkAtAnyQuality(float quality, boolean progressive) {
        byte[] jpeg = Photos.write(Photos.picture(2, 250, 199, BufferedImage.TYPE_BYTE_GRAY), quality, progressive);

        assertThat(codedBytes(RoundTrip.of(jpeg))).isLessThan(jpeg.length * 95L / 100);
        assertThat(RoundTrip.of(jpeg, RefoldOptions.best()).ratio()).isLessThan(0.97);
    }

    @Test
    void anIconGainsAndItsStandardTablesCostNothing() {
        byte[] icon = Photos.baseline(3, 32, 32);
        RoundTrip trip = RoundTrip.of(icon);
        int scanBytes = icon.length - Photos.find(icon, 0xDA);

        assertThat(codedBytes(trip)).isLessThan(scanBytes);
        assertThat(trip.packed().length - codedBytes(trip)).isLessThan(260);
    }

    @Test
    void aFrameThatImpliesItsTablesIsCodedTheSame() {
        byte[] frame = concat(
                Arrays.copyOf(BASELINE, Photos.find(BASELINE, 0xC4)),
                Arrays.copyOfRange(BASELINE, Photos.find(BASELINE, 0xDA), BASELINE.length));

        assertThat(codedBytes(RoundTrip.of(frame))).isEqualTo(codedBytes(RoundTrip.of(BASELINE)));
    }

    @Test
    void thumbnailsAndLaterFramesAreFoundAtAnyDepth() {
        byte[] thumbnail = concat(Samples.text(1, 3000), Photos.baseline(4, 80, 60));
        byte[] exif = {-1, (byte) 0xE1, (byte) (thumbnail.length + 2 >> 8), (byte) (thumbnail.length + 2)};
        byte[] first =
                concat(Arrays.copyOf(BASELINE, 2), exif, thumbnail, Arrays.copyOfRange(BASELINE, 2, BASELINE.length));
        byte[] frames = concat(first, Photos.progressive(5, 120, 90), Samples.text(2, 2000));

        assertThat(RoundTrip.of(frames).streams())
                .extracting(s -> s.children().size())
                .containsExactly(1, 0);
        assertThat(RoundTrip.of(Samples.gzip(frames)).found("jpeg")).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 45, 70, 99})
    void aTruncatedFileKeepsItsSaving(int percent) {
        assertThat(RoundTrip.of(Arrays.copyOf(BASELINE, BASELINE.length * percent / 100))
                        .ratio())
                .isLessThan(0.85);
        assertThat(RoundTrip.of(Arrays.copyOf(PROGRESSIVE, PROGRESSIVE.length * percent / 100))
                        .ratio())
                .isLessThan(0.99);
    }

    @Test
    void aMissingEndMarkerCostsNothing() {
        byte[] endless = Arrays.copyOf(BASELINE, BASELINE.length - 2);

        assertThat(RoundTrip.of(endless).packed().length)
                .isLessThanOrEqualTo(RoundTrip.of(BASELINE).packed().length);
    }

    @ParameterizedTest
    @CsvSource({"1, 0xC9, arithmetic-coded", "1, 0xC5, hierarchical", "4, 12, 12-bit samples"})
    void unsupportedKindsStayLiteralWithTheirReason(int field, int value, String reason) {
        byte[] jpeg = BASELINE.clone();
        jpeg[Photos.find(jpeg, 0xC0) + field] = (byte) value;
        RoundTrip trip = RoundTrip.of(jpeg);

        assertThat(trip.found("jpeg")).isZero();
        assertThat(trip.streams().get(0).reasonLeftAlone()).contains(reason);
    }

    @Test
    void enormousDimensionsAllocateNothing() {
        byte[] jpeg = Photos.baseline(3, 32, 32);
        Arrays.fill(jpeg, Photos.find(jpeg, 0xC0) + 5, Photos.find(jpeg, 0xC0) + 9, (byte) -1);

        assertThat(RoundTrip.of(jpeg).streams().get(0).reasonLeftAlone()).contains("too short for its dimensions");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void stripesFitTheMemoryLimitAndDoNotDependOnThreads(boolean progressive) {
        byte[] jpeg = Photos.write(Photos.dots(2400, 2400), 0.5f, progressive);
        RefoldOptions tight = RefoldOptions.defaults().withMemoryLimit(32 << 20);
        RoundTrip trip = RoundTrip.of(jpeg, tight.withThreads(3));

        assertThat(trip.found("jpeg")).isEqualTo(1);
        assertThat(trip.ratio()).isLessThan(0.8);
        assertThat(Refold.pack(jpeg, tight.withThreads(1))).isEqualTo(trip.packed());
    }

    @Test
    void damageAnywhereStillRoundTrips() {
        OddJpeg odd = new OddJpeg();
        odd.restartInterval = 3;
        odd.longestRun = 5;
        byte[][] jpegs = {Photos.baseline(6, 70, 50), Photos.progressive(6, 70, 50), odd.write()};
        Random random = new Random(6);
        int found = 0;
        for (int i = 0; i < 240; i++) {
            byte[] jpeg = jpegs[i % 3].clone();
            for (int damage = 0; damage <= i % 4; damage++) {
                jpeg[random.nextInt(jpeg.length)] = (byte) (random.nextInt(8) == 0 ? 0xFF : random.nextInt());
            }
            found += (int) RoundTrip.of(jpeg, i % 5 < 2 ? RefoldOptions.fast() : RefoldOptions.defaults())
                    .found("jpeg");
        }

        assertThat(found).isGreaterThan(130);
    }

    @Test
    void aFloodOfFalseStartsIsCutShortAndLaterImagesAreFound() {
        // Each start marker hides in a comment of all the earlier ones, so each could walk all the rest.
        byte[] link = {-1, (byte) 0xFE, 0, 4, -1, (byte) 0xD8};
        byte[] flood = new byte[3 << 20];
        for (int i = 0; i < 2 << 20; i++) {
            flood[i] = link[i % link.length];
        }
        RoundTrip trip = RoundTrip.of(concat(flood, BASELINE));

        assertThat(trip.streams()).extracting(StreamInfo::offset).containsExactly((long) flood.length);
    }

    @Test
    void askingForLeptonWithoutItSaysHowToGetIt() {
        RefoldOptions lepton = RefoldOptions.defaults().withJpegCodec(JpegCodec.LEPTON);

        assertThatThrownBy(() -> Refold.pack(BASELINE, lepton))
                .hasCauseInstanceOf(MissingCodecException.class)
                .hasMessageContaining("mvn -Plepton");
    }

    static long codedBytes(RoundTrip trip) {
        assertThat(trip.found("jpeg")).isEqualTo(1);
        return trip.streams().get(0).codedBytes();
    }
}
