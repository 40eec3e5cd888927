package io.refold.container.format.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.container.bytes.Bytes;
import io.refold.container.format.jpeg.LosslessWriter;
import io.refold.container.format.pixels.Pictures;
import io.refold.container.format.pixels.Pictures.Picture;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RawAndFloatTest {
    private static final int SIDE = 96;
    private static final RefoldOptions OLDER = RefoldOptions.defaults().withCompatibility("1.1");
    private static final Picture PHOTO = Pictures.photo(1);

    /** Each of a square's four samples sees another colour, and all share the square's grain. */
    static final Picture SENSOR = (x, y, c) -> PHOTO.sample(x / 2, y / 2, x % 2 + y % 2) & 0xFFF0;

    @Test
    void sensorDataCostsWhatItsFourPlanesDoInEveryWrapping() {
        TiffWriter planes = sixteenBits();
        planes.components = 4;
        Picture squares = (x, y, c) -> SENSOR.sample(2 * x + c % 2, 2 * y + c / 2, 0) >> 4;
        int ideal = RoundTrip.of(planes.write(SIDE / 2, SIDE / 2, squares)).packed().length;

        TiffWriter stored = sixteenBits();
        stored.extraTags.put(262, new long[] {32_803});
        byte[] plain = stored.write(SIDE, SIDE, (x, y, c) -> SENSOR.sample(x, y, c) >> 4);

        assertThat(RoundTrip.of(plain).packed().length).isLessThan(ideal + 50);
        assertThat(RoundTrip.of(plain, OLDER).packed().length).isGreaterThan(ideal * 11 / 10);
        assertThat(RoundTrip.of(negative(SIDE, 32)).packed().length).isLessThan(ideal * 11 / 10 + 200);
        assertThat(RoundTrip.of(canon()).packed().length).isLessThan(ideal * 12 / 10 + 200);
    }

    @ParameterizedTest
    @CsvSource({"4, 1, false", "4, 1, true", "4, 3, true", "8, 1, true", "8, 2, false"})
    void measurementsGoToTheNumbersTransform(int length, int components, boolean predicted) {
        byte[] tiff = floats(length, components, predicted, (x, y) -> 500 + 90 * StrictMath.sin(x / 31 + y / 47));
        RoundTrip trip = RoundTrip.of(tiff);

        assertThat(trip.found("numbers")).isEqualTo(1);
        assertThat(trip.packed().length).isLessThan(RoundTrip.of(tiff, OLDER).packed().length * 95 / 100);
    }

    @Test
    void floatsWithFewDigitsGoToThePixelCodecs() {
        for (boolean predicted : new boolean[] {false, true}) {
            RoundTrip trip = RoundTrip.of(floats(4, 1, predicted, (x, y) -> PHOTO.sample((int) x, (int) y, 0) >> 9));

            assertThat(trip.statistics().streamsByFormat())
                    .containsKey("pixels")
                    .doesNotContainKey("numbers");
            assertThat(trip.packed().length).isLessThan(SIDE * SIDE / 2);
        }
    }

    private static TiffWriter sixteenBits() {
        TiffWriter writer = new TiffWriter();
        writer.bits = 16;
        writer.components = 1;
        return writer;
    }

    /** A DNG, whose tiles are JPEGs of half their width and two components. */
    static byte[] negative(int side, int tile) {
        LosslessWriter jpeg = new LosslessWriter();
        jpeg.components = 2;
        TiffWriter writer = sixteenBits()
                .compressed(
                        7,
                        raw -> jpeg.write(tile / 2, tile, (x, y, c) -> Bytes.shortLe(raw, 2 * (y * tile + 2 * x + c))));
        writer.tile = tile;
        writer.extraTags.put(262, new long[] {32_803});
        return writer.write(side, side, SENSOR);
    }

    /** A CR2, whose one JPEG runs through a slice of 60 columns and then through one of 36. */
    private static byte[] canon() {
        LosslessWriter jpeg = new LosslessWriter();
        jpeg.components = 4;
        Picture sliced = (x, y, c) -> {
            int i = y * SIDE + 4 * x + c;
            int j = i - 60 * SIDE;
            return j < 0 ? SENSOR.sample(i % 60, i / 60, 0) : SENSOR.sample(60 + j % 36, j / 36, 0);
        };
        TiffWriter writer = sixteenBits().compressed(6, raw -> jpeg.write(SIDE / 4, SIDE, sliced));
        writer.rowsPerStrip = SIDE;
        writer.extraTags.put(50_752, new long[] {1, 60, 36});
        return writer.write(SIDE, SIDE, SENSOR);
    }

    /** One strip under DEFLATE. Predictor 3 is as Adobe's TIFF Technical Note 3 has it. */
    static byte[] floats(int length, int components, boolean predicted, DoubleBinaryOperator field) {
        int count = SIDE * components;
        ByteBuffer all = ByteBuffer.allocate(SIDE * count * length);
        for (int y = 0; y < SIDE; y++) {
            ByteBuffer row = ByteBuffer.allocate(count * length)
                    .order(predicted ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            for (int i = 0; i < count; i++) {
                double value = field.applyAsDouble(i / components + 200 * (i % components), y);
                row = length == 4 ? row.putFloat((float) value) : row.putDouble(value);
            }
            for (int i = 0; i < row.capacity(); i++) {
                int j = i - components;
                int before = j < 0 ? 0 : row.get(j % count * length + j / count);
                all.put(predicted ? (byte) (row.get(i % count * length + i / count) - before) : row.get(i));
            }
        }
        TiffWriter writer = sixteenBits().compressed(8, raw -> Samples.zlib(all.array()));
        writer.rowsPerStrip = SIDE;
        writer.extraTags.put(258, new long[] {8L * length});
        writer.extraTags.put(277, new long[] {components});
        writer.extraTags.put(317, new long[] {predicted ? 3 : 1});
        writer.extraTags.put(339, new long[] {3});
        return writer.write(SIDE, SIDE, PHOTO);
    }
}
