package io.refold.container.format.pixels.quick;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.container.bytes.Slice;
import io.refold.container.format.pixels.model.Raster;
import io.refold.container.work.Scratch;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class QuickModelTest {
    private static final int[] RGB = {255, 255, 255};

    private static void code(RangeCoder coder, Raster raster, int[] maxima, boolean hasAlpha) {
        QuickModel model = new QuickModel(coder, raster, maxima, hasAlpha);
        for (int y = 0; y < raster.height(); y++) {
            model.codeRow(y, () -> {});
        }
    }

    private static int roundTrip(Raster raster, int[] maxima, boolean hasAlpha) {
        RangeCoder encoder = RangeCoder.encoder();
        code(encoder, raster, maxima, hasAlpha);
        Slice coded = encoder.finish();
        Raster decoded = new Raster(raster.width(), raster.height(), Scratch.open());
        code(RangeCoder.decoder(coded), decoded, maxima, hasAlpha);
        assertThat(Arrays.mismatch(decoded.pixels(), raster.pixels())).isEqualTo(-1);
        return coded.length();
    }

    private static int[] anyMaxima(Random random) {
        return random.ints(1 + random.nextInt(4), 1, 9)
                .map(bits -> (1 << bits) - 1)
                .toArray();
    }

    private static long anyPixel(Random random, int[] maxima) {
        long pixel = 0;
        for (int c = 0; c < maxima.length; c++) {
            long sample = random.nextInt(3) == 0 ? maxima[c] * random.nextInt(2) : random.nextInt(maxima[c] + 1);
            pixel |= sample << 16 * c;
        }
        return pixel;
    }

    /** Mixes noise with copies from near and far, which cross rows and margins. */
    private static Raster patchwork(Random random, int[] maxima) {
        Raster raster = new Raster(1 + random.nextInt(1 << random.nextInt(12)), 1 + random.nextInt(12), Scratch.open());
        int patch = 1 << random.nextInt(12);
        int distance = 0;
        for (int y = 0; y < raster.height(); y++) {
            for (int at = raster.rowStart(y); at < raster.rowStart(y) + raster.width(); at++) {
                if (random.nextInt(patch) == 0) {
                    distance = new int[] {0, 1, 3, raster.stride(), random.nextInt(at)}[random.nextInt(5)];
                }
                raster.pixels()[at] = distance == 0 ? anyPixel(random, maxima) : raster.pixels()[at - distance];
            }
        }
        return raster;
    }

    @Test
    void anyRasterComesBack() {
        Random random = new Random(1);
        for (int round = 0; round < 1000; round++) {
            int[] maxima = anyMaxima(random);
            roundTrip(patchwork(random, maxima), maxima, maxima.length == 4 || random.nextBoolean());
        }
    }

    @Test
    void aRepeatedTileCostsLittleMoreThanOnce() {
        Random random = new Random(2);
        Raster tile = new Raster(32, 32, Scratch.open());
        Raster wall = new Raster(640, 320, Scratch.open());
        for (int y = 0; y < wall.height(); y++) {
            for (int x = 0; x < wall.width(); x++) {
                int inTile = tile.rowStart(y % 32) + x % 32;
                if (x < 32 && y < 32) {
                    tile.pixels()[inTile] = anyPixel(random, RGB);
                }
                wall.pixels()[wall.rowStart(y) + x] = tile.pixels()[inTile];
            }
        }
        assertThat(roundTrip(wall, RGB, false)).isLessThan(roundTrip(tile, RGB, false) * 3 / 2);
    }

    @Test
    void anyBytesDecodeWithinTheMaxima() {
        Random random = new Random(3);
        for (int round = 0; round < 1000; round++) {
            int[] maxima = anyMaxima(random);
            byte[] coded = new byte[random.nextInt(300)];
            int ones = round % 5 == 0 ? -1 : 0;
            for (int i = 0; i < coded.length; i++) {
                coded[i] = (byte) (random.nextInt() >>> 24 + round % 8 | ones);
            }
            Raster raster = new Raster(1 + random.nextInt(200), 1 + random.nextInt(12), Scratch.open());
            code(RangeCoder.decoder(Slice.of(coded)), raster, maxima, maxima.length == 4);
            long allowed = 0;
            for (int c = 0; c < maxima.length; c++) {
                allowed |= (long) maxima[c] << 16 * c;
            }
            assertThat(Arrays.stream(raster.pixels()).reduce(allowed, (a, b) -> a | b))
                    .isEqualTo(allowed);
        }
    }

    @Test
    void aCarryRunsThroughBytesAlreadyWritten() {
        // Symbols decoded from just above one half keep the encoder just below it, until the last one.
        byte[] justAboveHalf = new byte[41];
        justAboveHalf[0] = (byte) 0x80;
        justAboveHalf[40] = 1;
        RangeCoder decoder = RangeCoder.decoder(Slice.of(justAboveHalf));
        RangeCoder encoder = RangeCoder.encoder();
        for (int i = 0; i < 60; i++) {
            int from = decoder.target() / 101 * 101;
            int to = Math.min(from + 101, 1 << RangeCoder.PRECISION);
            decoder.narrow(from, to);
            encoder.narrow(from, to);
        }
        Slice coded = encoder.finish();
        assertThat(Arrays.copyOf(coded.array(), 40)).isEqualTo(Arrays.copyOf(justAboveHalf, 40));
    }
}
