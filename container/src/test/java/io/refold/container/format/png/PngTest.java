package io.refold.container.format.png;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Feature;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.StreamInfo;
import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.pixels.Geometry.Layout;
import io.refold.container.format.pixels.Pictures;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PngTest {
    private static final Geometry SHAPE = new Geometry(90, 60, 3, 8, Layout.FILTERED);
    private static final byte[] ROWS = Pictures.rows(SHAPE, Pictures.photo(1), Pictures.ADAPTIVE);
    private static final byte[] STREAM = Samples.zlib(ROWS);
    private static final int PLAIN_COST =
            RoundTrip.of(PngWriter.png(SHAPE, ROWS)).packed().length;

    @ParameterizedTest
    @CsvSource({
        "0,1,1", "0,1,2", "0,1,4", "0,1,8", "0,1,16", "2,3,8", "2,3,16", "3,1,1", "3,1,2", "3,1,4", "3,1,8", "4,2,8",
        "4,2,16", "6,4,8", "6,4,16"
    })
    void codesEveryColourTypeAndDepthAsPixels(int colourType, int components, int bits) {
        for (Layout layout : new Layout[] {Layout.FILTERED, Layout.INTERLACED}) {
            Geometry shape = new Geometry(bits < 8 ? 203 : 61, 70, components, bits, layout);
            PngWriter writer = new PngWriter().header(shape, colourType);
            if (colourType == 3) {
                writer.chunk("PLTE", new byte[3 << bits]);
            }
            byte[] rows = Pictures.rows(shape, Pictures.photo(2), Pictures.CYCLING, 0x55);
            RoundTrip trip = RoundTrip.of(writer.data(Samples.zlib(rows), 1000).end());
            assertThat(trip.found("pixels")).isOne();
            assertThat(trip.ratio()).isLessThan(bits == 16 ? 0.85 : 0.8);
        }
    }

    @Test
    void listsTheStagesAsATree() {
        StreamInfo png = RoundTrip.of(PngWriter.png(SHAPE, ROWS)).streams().get(0);
        StreamInfo zlib = png.children().get(0);
        assertThat(png.format()).isEqualTo("png");
        assertThat(zlib.plainLength()).isEqualTo(ROWS.length);
        assertThat(zlib.children()).extracting(StreamInfo::format).containsExactly("pixels");
    }

    @Test
    void equalChunksCostNextToNothing() {
        RoundTrip trip =
                RoundTrip.of(new PngWriter().header(SHAPE).data(STREAM, 7).end());
        assertThat(trip.packed().length).isLessThanOrEqualTo(PLAIN_COST + 6);
    }

    @Test
    void joinsDataAcrossEmptyUnequalAndDamagedChunks() {
        PngWriter writer = new PngWriter().header(SHAPE);
        int[] cuts = {0, 1, 1, 900, 2000, 2001, STREAM.length};
        for (int i = 1; i < cuts.length; i++) {
            writer.chunk("IDAT", Arrays.copyOfRange(STREAM, cuts[i - 1], cuts[i]), i == 4 ? 1 : 0);
            writer.chunk("tEXt", new byte[0], i == 5 ? 1 : 0);
        }
        RoundTrip trip = RoundTrip.of(writer.end());
        assertThat(trip.found("png")).isOne();
        assertThat(trip.found("pixels")).isOne();
        assertThat(trip.packed().length).isLessThan(PLAIN_COST + 120);
    }

    @Test
    void codesEachFrameOfAnAnimationAtItsOwnSize() {
        PngWriter writer =
                new PngWriter().header(SHAPE).chunk("acTL", new byte[8]).data(STREAM, 4000);
        for (int frame = 1; frame <= 3; frame++) {
            Geometry shape = new Geometry(90 - 7 * frame, 50 + frame, 3, 8, Layout.FILTERED);
            writer.frame(shape, Samples.zlib(Pictures.rows(shape, Pictures.photo(frame), 4)), 500 * frame);
        }
        RoundTrip trip = RoundTrip.of(writer.end());
        assertThat(trip.found("png")).isOne();
        assertThat(trip.found("pixels")).isEqualTo(4);
        assertThat(trip.ratio()).isLessThan(0.6);
    }

    @Test
    void unfoldsCompressedTextAndProfiles() {
        byte[] text = Samples.zlib(Samples.text(1, 20_000));
        byte[] name = "name\0\0".getBytes(StandardCharsets.US_ASCII);
        byte[] international = "name\0\1\0en\0\0".getBytes(StandardCharsets.US_ASCII);
        RoundTrip trip = RoundTrip.of(new PngWriter()
                .header(SHAPE)
                .chunk("iCCP", Samples.concat(name, text))
                .chunk("zTXt", Samples.concat(name, text))
                .data(STREAM, 8192)
                .chunk("iTXt", Samples.concat(international, text))
                .chunk("prVt", text)
                .end());
        assertThat(trip.found("zlib")).isEqualTo(5);
        assertThat(trip.packed().length).isLessThan(PLAIN_COST + text.length * 5 / 4);
    }

    @Test
    void readsApplesVariantWithoutAZlibWrapper() {
        PngWriter writer = new PngWriter().chunk("CgBI", new byte[4]).header(SHAPE);
        RoundTrip trip =
                RoundTrip.of(writer.data(Samples.rawDeflate(ROWS), 8192).end());
        assertThat(trip.packed().length).isLessThan(PLAIN_COST + 16);
    }

    @Test
    void codesTheRowsOfATruncatedFile() {
        byte[] whole = PngWriter.png(SHAPE, ROWS);
        RoundTrip trip = RoundTrip.of(Arrays.copyOf(whole, whole.length * 2 / 3));
        assertThat(trip.found("pixels")).isOne();
        assertThat(trip.ratio()).isLessThan(0.75);
    }

    @Test
    void followsAChunkTooLongForOneStep() {
        Geometry shape = new Geometry(1100, 1000, 2, 8, Layout.FILTERED);
        byte[] stored = Samples.deflate(Pictures.rows(shape, (x, y, c) -> x / 100 + y / 90 << 8, 2), new Deflater(0));
        RoundTrip trip = RoundTrip.of(
                new PngWriter().header(shape).data(stored, stored.length).end());
        assertThat(trip.found("pixels")).isOne();
        assertThat(trip.packed().length).isLessThan(2000);
    }

    @ParameterizedTest
    @CsvSource({"2147483647,2147483647,16", "-1,-1,8", "0,0,8", "1,2147483647,1", "60000000,60000,8", "90,60,3"})
    void survivesHeadersThatLie(int width, int height, int bits) {
        for (Layout layout : new Layout[] {Layout.FILTERED, Layout.INTERLACED}) {
            RoundTrip trip =
                    RoundTrip.of(PngWriter.png(new Geometry(width, height, 4, bits, layout), new byte[99_000]));
            assertThat(trip.found("zlib")).isOne();
            assertThat(trip.packed().length).isLessThan(120);
        }
    }

    @Test
    void findsImagesInsideOtherFiles() {
        byte[] png = PngWriter.png(SHAPE, ROWS);
        RoundTrip trip = RoundTrip.of(Samples.concat(Samples.text(1, 100), png, Samples.zip(ZipEntry.DEFLATED, png)));
        assertThat(trip.found("pixels")).isEqualTo(2);
        assertThat(trip.packed().length).isLessThan(PLAIN_COST + 400);
    }

    @Test
    void leavesRowsAloneWhenToldTo() {
        byte[] png = PngWriter.png(SHAPE, ROWS);
        RoundTrip unfolded = RoundTrip.of(png, RefoldOptions.defaults().withLevel(0));
        assertThat(unfolded.packed().length).isBetween(ROWS.length, ROWS.length + 80);
        assertThat(RoundTrip.of(png, RefoldOptions.defaults().without(Feature.PIXELS))
                        .found("pixels"))
                .isZero();
    }

    @Test
    void restoresAnyMutationOfAFile() {
        Geometry shape = new Geometry(20, 14, 1, 8, Layout.INTERLACED);
        byte[] stream = Samples.deflate(Pictures.rows(shape, Pictures.text(1), Pictures.CYCLING), new Deflater(0));
        byte[] png = new PngWriter()
                .header(shape)
                .data(stream, 100)
                .frame(shape, stream, 150)
                .end();
        Random random = new Random(7);
        long found = 0;
        for (int round = 0; round < 100; round++) {
            byte[] mutant = Arrays.copyOf(png, round % 4 == 0 ? 1 + random.nextInt(png.length) : png.length);
            mutant[random.nextInt(mutant.length)] ^= (byte) (1 << random.nextInt(8));
            found += RoundTrip.of(mutant, RefoldOptions.defaults().withThreads(1))
                    .found("pixels");
        }
        assertThat(found).isGreaterThan(100);
    }
}
