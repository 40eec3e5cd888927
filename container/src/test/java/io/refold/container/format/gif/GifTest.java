package io.refold.container.format.gif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.Feature;
import io.refold.LimitExceededException;
import io.refold.Refold;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.StreamInfo;
import io.refold.container.format.lzw.LzwDialect;
import io.refold.container.format.lzw.LzwWriter;
import io.refold.container.format.pixels.Pictures;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.UnaryOperator;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GifTest {
    private static final int WIDTH = 120;
    private static final int HEIGHT = 77;
    private static final IntBinaryOperator PHOTO = (x, y) -> Pictures.photo(1).sample(x, y, 0) >> 9;
    private static final RefoldOptions BARE = RefoldOptions.defaults().withLevel(0);

    @Test
    void aStillShrinksWhetherOrNotItIsInterlaced() {
        GifWriter interlaced = new GifWriter(WIDTH, HEIGHT);
        interlaced.interlaced = true;

        RoundTrip plain = RoundTrip.of(still(new GifWriter(WIDTH, HEIGHT)));

        assertThat(plain.ratio()).isLessThan(0.65);
        assertThat(coded(RoundTrip.of(still(interlaced)))).isEqualTo(coded(plain));
        assertThat(coded(RoundTrip.of(plain.original(), RefoldOptions.best()))).isLessThan(coded(plain) * 102 / 100);
    }

    @ParameterizedTest
    @CsvSource({"false,false", "true,false", "false,true", "true,true"})
    void framesCostOnlyWhatIsNewInThem(boolean transparent, boolean ownPalettes) {
        long first = coded(RoundTrip.of(still(new GifWriter(WIDTH, HEIGHT))));

        assertThat(coded(RoundTrip.of(animation(transparent, ownPalettes)))).isLessThan(first + 1100);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5, 8})
    void everySymbolSizeAndFramingNeedsNoCorrections(int rootBits) {
        GifWriter writer = new GifWriter(WIDTH, HEIGHT).comment("before");
        writer.rootBits = rootBits;
        writer.lzw = new LzwWriter(LzwDialect.gif(rootBits));
        for (int[] sizes : new int[][] {{255}, {254}, {1}, {7, 200, 13}}) {
            writer.blockSizes = sizes;
            writer.image(0, 0, WIDTH, HEIGHT, (x, y) -> PHOTO.applyAsInt(x, y) % (1 << rootBits))
                    .comment("between");
        }
        byte[] gif = writer.bytes();

        StreamInfo stream = RoundTrip.of(gif, BARE).streams().get(0);

        assertThat(stream.length()).isEqualTo(gif.length);
        assertThat(stream.plainLength()).isEqualTo(4 * WIDTH * HEIGHT);
        assertThat(stream.codedBytes()).isEqualTo(1);
    }

    @Test
    void oddImagesAreOpenedBesideSoundOnes() {
        RoundTrip trip = RoundTrip.of(odd());

        assertThat(trip.found("gif")).isEqualTo(1);
        assertThat(trip.ratio()).isLessThan(0.5);
    }

    @Test
    void aFileThatIsCutShortIsOpenedAsFarAsItGoes() {
        byte[] gif = animation(true, true);
        for (int length = 1900; length < gif.length; length += 2701) {
            assertThat(RoundTrip.of(Arrays.copyOf(gif, length)).found("gif")).isEqualTo(1);
        }
    }

    @Test
    void aLongAnimationIsManyStepsAndOneStream() {
        GifWriter writer = new GifWriter(WIDTH, HEIGHT);
        for (int i = 0; i < 25; i++) {
            int shift = i;
            writer.image(0, 0, WIDTH, HEIGHT, (x, y) -> PHOTO.applyAsInt(x + shift, y));
        }
        byte[] gif = writer.bytes();

        RoundTrip trip = RoundTrip.of(gif, RefoldOptions.defaults().withSegmentSize(64 << 10));

        assertThat(trip.streams())
                .singleElement()
                .extracting(StreamInfo::length)
                .isEqualTo((long) gif.length);
        assertThat(trip.ratio()).isLessThan(0.4);
    }

    @Test
    void anImageTooLargeForTheMemorySaysSo() {
        GifWriter writer = new GifWriter(2000, 2000).image(0, 0, 2000, 2000, (x, y) -> x / 99);

        RoundTrip trip = RoundTrip.of(writer.bytes(), RefoldOptions.defaults().withMemoryLimit(32 << 20));

        assertThat(trip.statistics().streamsLeftAlone()).containsOnlyKeys("over the memory limit");
    }

    @Test
    void restoringCountsThePixelsAsWork() throws IOException {
        byte[] gif =
                new GifWriter(600, 500).image(0, 0, 600, 500, (x, y) -> y / 99).bytes();
        byte[] packed = RoundTrip.of(gif).packed();
        assertThat(Refold.restore(packed, RefoldOptions.defaults().withMaxWork(310_000)))
                .isEqualTo(gif);
        assertThatThrownBy(() -> Refold.restore(packed, RefoldOptions.defaults().withMaxWork(290_000)))
                .isInstanceOf(LimitExceededException.class);
    }

    @Test
    void aFalseSizeAllocatesNothing() {
        byte[] gif = still(new GifWriter(WIDTH, HEIGHT));
        Arrays.fill(gif, 13 + 768 + 9, 13 + 768 + 13, (byte) 0xFF);
        Arrays.fill(gif, 13 + 768 + 15, 13 + 768 + 17, (byte) 0xFF);

        assertThat(RoundTrip.of(gif).found("gif")).isEqualTo(1);
    }

    @Test
    void theJdksFilesAreOpenedUnlessThatIsSwitchedOff() throws IOException {
        BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_BYTE_GRAY);
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            image.getRaster().setSample(i % WIDTH, i / WIDTH, 0, PHOTO.applyAsInt(i % WIDTH, i / WIDTH));
        }
        ByteArrayOutputStream gif = new ByteArrayOutputStream();
        ImageIO.write(image, "gif", gif);

        assertThat(RoundTrip.of(gif.toByteArray()).ratio()).isLessThan(0.65);
        assertThat(RoundTrip.of(gif.toByteArray(), BARE.without(Feature.GIF)).streams())
                .isEmpty();
    }

    /** A square wanders over a photograph. */
    static byte[] animation(boolean transparent, boolean ownPalettes) {
        GifWriter writer = new GifWriter(WIDTH, HEIGHT).image(0, 0, WIDTH, HEIGHT, PHOTO);
        for (int frame = 1; frame < 6; frame++) {
            int place = 9 * frame;
            int step = ownPalettes ? 2 * frame + 1 : 1;
            writer.ownPalette = ownPalettes ? GifWriter.palette(step) : new byte[0];
            writer.transparent = transparent ? 255 * step % 256 : -1;
            writer.image(3, 2, WIDTH - 9, HEIGHT - 5, (x, y) -> {
                boolean inside = Math.abs(x - place) < 4 && Math.abs(y - place) < 4;
                boolean kept = transparent && y > 30 && (x < 40 || x > 60);
                return (inside ? 200 : kept ? 255 : PHOTO.applyAsInt(x, y)) * step % 256;
            });
        }
        return writer.bytes();
    }

    /** Images with too few pixels and too many, with more data after the end, with no end, and with no valid data. */
    static byte[] odd() {
        GifWriter writer = new GifWriter(WIDTH, HEIGHT);
        writer.interlaced = true;
        for (int extra : new int[] {-130, 0, 50, -WIDTH * 29 - 5}) {
            writer.pixelDamage = pixels -> Arrays.copyOf(pixels, pixels.length + extra);
            writer.disposal = Math.abs(extra) % 4;
            writer.image(0, 0, WIDTH, 30, PHOTO);
        }
        writer.pixelDamage = UnaryOperator.identity();
        writer.dataDamage = data -> Samples.concat(data, new byte[] {1, 2, 3});
        writer.disposal = 3;
        writer.transparent = 60;
        writer.image(5, 5, WIDTH, 30, PHOTO).image(0, 0, 0, 0, PHOTO).image(2, 2, 1, 1, PHOTO);
        writer.dataDamage = data -> new byte[] {-1, -1, -1};
        writer.image(0, 0, 9, 9, PHOTO);
        writer.dataDamage = UnaryOperator.identity();
        writer.lzw.endCode = false;
        writer.lzw.oddOneIn = 20;
        return writer.image(0, 0, WIDTH, 30, PHOTO).bytes();
    }

    private static byte[] still(GifWriter writer) {
        return writer.image(0, 0, WIDTH, HEIGHT, PHOTO).bytes();
    }

    private static long coded(RoundTrip trip) {
        assertThat(trip.streams()).extracting(StreamInfo::format).containsExactly("gif");
        return trip.streams().get(0).codedBytes();
    }
}
