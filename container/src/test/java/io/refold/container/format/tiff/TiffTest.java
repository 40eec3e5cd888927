package io.refold.container.format.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Feature;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.StreamInfo;
import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.Bytes;
import io.refold.container.format.lzw.LzwDialect;
import io.refold.container.format.lzw.LzwWriter;
import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.pixels.Pictures;
import io.refold.container.format.raster.Packets;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TiffTest {
    private static final int WIDTH = 64;
    private static final int HEIGHT = 40;
    private static final Pictures.Picture PHOTO = Pictures.photo(1);
    private static final RefoldOptions BARE = RefoldOptions.defaults().withLevel(0);

    /** What a directory and the steps may take. */
    private static final int FRAMING = 250;

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 8, 32_773})
    void everyLayoutCostsWhatItsPixelsDo(int compression) {
        List<Consumer<TiffWriter>> layouts = List.of(
                writer -> {},
                writer -> writer.directoryFirst = true,
                writer -> writer.order = ByteOrder.BIG_ENDIAN,
                writer -> writer.big = true,
                writer -> writer.planar = true,
                writer -> writer.planar = writer.alternating = true,
                writer -> writer.differenced = compression == 5 || compression == 8,
                writer -> writer.gap = 3);
        for (int bits : compression == 5 ? new int[] {8, 16} : new int[] {8}) {
            Geometry shape = new Geometry(WIDTH, HEIGHT, 3, bits, Geometry.Layout.PLAIN);
            byte[] header = Ascii.of("P6 64 40 " + ((1 << bits) - 1) + "\n");
            int pixels = RoundTrip.of(Samples.concat(header, Pictures.rows(shape, PHOTO, 0)))
                    .packed()
                    .length;
            for (Consumer<TiffWriter> layout : layouts) {
                TiffWriter writer = writer(compression);
                writer.bits = bits;
                layout.accept(writer);

                RoundTrip trip = RoundTrip.of(writer.write(WIDTH, HEIGHT, PHOTO));

                assertThat(trip.found("pixels")).isEqualTo(1);
                assertThat(trip.packed().length).isLessThan(pixels + FRAMING);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void tilesMakeOneImageAndEachPageAnother(boolean directoryFirst) {
        TiffWriter writer = writer(5);
        writer.tile = 16;
        writer.planar = directoryFirst;
        writer.directoryFirst = directoryFirst;

        RoundTrip trip = RoundTrip.of(writer.write(WIDTH, HEIGHT, PHOTO, Pictures.photo(2), Pictures.photo(3)));

        assertThat(trip.statistics().streamsByFormat()).containsEntry("lzw", 3L).containsEntry("pixels", 3L);
        assertThat(trip.ratio()).isLessThan(0.6);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void imagesInSubDirectoriesAreFound(boolean directoryFirst) {
        TiffWriter writer = writer(5);
        writer.directoryFirst = directoryFirst;
        writer.extraTags.put(330, new long[] {0x1111_1111, 0x2222_2222});
        byte[] tiff = writer.write(WIDTH, HEIGHT, PHOTO, Pictures.photo(2), Pictures.photo(3));
        // Cuts the chain, and hangs the second and third directories below the first, in reverse.
        int[] places = new int[3];
        for (int i = 0, link = 4; i < places.length; i++) {
            places[i] = Bytes.intLe(tiff, link);
            Bytes.putIntLe(tiff, link, i == 0 ? places[0] : 0);
            link = places[i] + 2 + 12 * Bytes.shortLe(tiff, places[i]);
        }
        int list = Ascii.find(tiff, 0, tiff.length, new byte[] {0x11, 0x11, 0x11, 0x11, 0x22});
        Bytes.putIntLe(tiff, list, places[2]);
        Bytes.putIntLe(tiff, list + 4, places[1]);

        assertThat(RoundTrip.of(tiff).found("pixels")).isEqualTo(3);
    }

    @Test
    void lzwInTheOldBitOrderIsFoundToo() {
        TiffWriter writer = new TiffWriter().compressed(5, new LzwWriter(LzwDialect.gif(8))::write);

        assertThat(RoundTrip.of(writer.write(WIDTH, HEIGHT, PHOTO)).found("pixels"))
                .isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"LZW", "ZLib", "Deflate", "PackBits", "JPEG"})
    void theJdksFilesAreOpened(String compression) throws IOException {
        RoundTrip trip = RoundTrip.of(byJdk(compression, 96));

        assertThat(trip.statistics().streamsByFormat()).containsKey(compression.equals("JPEG") ? "jpeg" : "pixels");
        assertThat(trip.ratio()).isLessThan(compression.equals("JPEG") ? 0.9 : 0.6);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void aPackBitsEncodersHabitsAreLearnt(int shortestRun) {
        TiffWriter writer = new TiffWriter().compressed(32_773, raw -> Packets.pack(raw, 300, shortestRun));
        writer.components = 1;

        StreamInfo stream = RoundTrip.of(writer.write(300, 70, Pictures.text(1)), BARE)
                .streams()
                .get(0);

        assertThat(stream.plainLength()).isEqualTo(300 * 70);
        assertThat(stream.correctionBytes()).isLessThan(40);
    }

    @Test
    void anyPacketsComeBack() {
        for (int seed = 0; seed < 10; seed++) {
            byte[] packets = Packets.arbitrary(seed, 100 * seed + 9);
            byte[] tiff = new TiffWriter().compressed(32_773, raw -> packets).write(40 + seed, 2, PHOTO);

            assertThat(RoundTrip.of(tiff, BARE).streams())
                    .singleElement()
                    .satisfies(stream -> assertThat(stream.length()).isEqualTo(packets.length));
        }
    }

    @Test
    void whatLiesBesideTheImageIsStillScanned() {
        byte[] tiff = writer(1).write(WIDTH, HEIGHT, PHOTO);
        TiffWriter writer = writer(1);
        writer.rowsPerStrip = HEIGHT;
        writer.gap = 2000;
        byte[] roomy = writer.write(WIDTH, HEIGHT, PHOTO);
        byte[] gzip = Samples.gzip(Samples.text(1, 3000));
        System.arraycopy(gzip, 0, roomy, 8, gzip.length);

        RoundTrip trip = RoundTrip.of(Samples.concat(roomy, gzip, tiff));

        assertThat(trip.statistics().streamsByFormat())
                .containsEntry("gzip", 2L)
                .containsEntry("pixels", 2L);
    }

    @Test
    void whatIsLeftSaysWhy() {
        byte[] jbig = new TiffWriter()
                .compressed(34_661, raw -> Samples.noise(1, 500))
                .write(WIDTH, HEIGHT, PHOTO);
        byte[] whole = writer(5).write(WIDTH, HEIGHT, PHOTO);
        byte[] far = Arrays.copyOf(whole, 4 << 20);
        Bytes.putIntLe(far, 4, far.length - 6);

        assertThat(reasons(jbig, BARE)).containsExactly("compression 34661 is not modelled");
        assertThat(reasons(Arrays.copyOf(whole, 5000), BARE)).containsExactly("cut short");
        assertThat(reasons(far, BARE.withMemoryLimit(32 << 20)))
                .containsExactly("its directory is beyond the memory limit");
    }

    @Test
    void aLoopOfDirectoriesAndFalseSizesDoNoHarm() {
        TiffWriter writer = writer(5);
        writer.extraTags.put(256, new long[] {2_000_000_000});
        writer.extraTags.put(257, new long[] {2_000_000_000});
        byte[] tiff = writer.write(WIDTH, HEIGHT, PHOTO);
        int place = Bytes.intLe(tiff, 4);
        Bytes.putIntLe(tiff, place + 2 + 12 * Bytes.shortLe(tiff, place), place);

        assertThat(RoundTrip.of(tiff, BARE).found("lzw")).isEqualTo(1);
        assertThat(RoundTrip.of(tiff).found("pixels")).isZero();
    }

    @Test
    void itCanBeSwitchedOff() {
        byte[] tiff = writer(5).write(WIDTH, HEIGHT, PHOTO);

        assertThat(RoundTrip.of(tiff, RefoldOptions.defaults().without(Feature.TIFF))
                        .streams())
                .isEmpty();
    }

    private static Set<String> reasons(byte[] tiff, RefoldOptions options) {
        return RoundTrip.of(tiff, options).statistics().streamsLeftAlone().keySet();
    }

    private static TiffWriter writer(int compression) {
        return new TiffWriter()
                .compressed(
                        compression,
                        switch (compression) {
                            case 5 -> LzwWriter.tiff()::write;
                            case 8 -> Samples::zlib;
                            case 32_773 -> raw -> Packets.pack(raw, raw.length / 16, 3);
                            default -> UnaryOperator.identity();
                        });
    }

    static byte[] byJdk(String compression, int side) throws IOException {
        BufferedImage image = new BufferedImage(side, side, BufferedImage.TYPE_3BYTE_BGR);
        for (int i = 0; i < 3 * side * side; i++) {
            int x = i / 3 % side;
            int y = i / 3 / side;
            image.getRaster().setSample(x, y, i % 3, PHOTO.sample(x, y, i % 3) >> 8);
        }
        ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
        ImageWriteParam parameters = writer.getDefaultWriteParam();
        parameters.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        parameters.setCompressionType(compression);
        parameters.setCompressionQuality(compression.equals("JPEG") ? 0.95f : 0.3f);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, null), parameters);
        }
        return bytes.toByteArray();
    }
}
