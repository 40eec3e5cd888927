package io.refold.container.format.raster;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.gif.GifWriter;
import java.util.Random;
import java.util.function.IntBinaryOperator;

/** Writes BMP files with 8-bit run-length coding. */
public final class PackedBmp {
    private static final int PIXEL_OFFSET = 14 + 40 + 1024;

    private PackedBmp() {}

    /** Writes nothing but whole runs, which cover the rows' padding too, as ImageMagick does. */
    public static byte[] ofRuns(int width, int height, IntBinaryOperator pixels) {
        ByteSink out = header(width, height);
        int padded = (width + 3) & ~3;
        for (int y = 0; y < height; y++) {
            for (int x = 0, run; x < padded; x += run) {
                run = run(pixels, x, y, padded);
                out.put(run).put(pixels.applyAsInt(x, y));
            }
            out.put(0).put(0);
        }
        return out.put(0).put(1).toArray();
    }

    /** Writes packets of every kind and length. The end of the image also ends the last row. */
    public static byte[] arbitrary(long seed, int width, int height, IntBinaryOperator pixels) {
        Random random = new Random(seed);
        ByteSink out = header(width, height);
        for (int y = 0; y < height; y++) {
            for (int x = 0, length; x < width; x += length) {
                length = Math.min(width - x, random.nextInt(9) == 0 ? 253 + random.nextInt(3) : random.nextInt(12));
                if (length < 3 || random.nextBoolean()) {
                    int run = run(pixels, x, y, width);
                    length = random.nextInt(5) == 0 ? 1 + random.nextInt(run) : run;
                    out.put(length).put(pixels.applyAsInt(x, y));
                } else {
                    out.put(0).put(length);
                    for (int i = 0; i < length + length % 2; i++) {
                        out.put(i < length ? pixels.applyAsInt(x + i, y) : 0);
                    }
                }
            }
            out.put(0).put(y == height - 1 ? 1 : 0);
        }
        return out.toArray();
    }

    private static int run(IntBinaryOperator pixels, int x, int y, int width) {
        int run = 1;
        while (run < 255 && x + run < width && pixels.applyAsInt(x + run, y) == pixels.applyAsInt(x, y)) {
            run++;
        }
        return run;
    }

    private static ByteSink header(int width, int height) {
        ByteSink out = new ByteSink().put('B').put('M');
        for (int field : new int[] {0, 0, PIXEL_OFFSET, 40, width, height, (8 << 16) | 1, 1, 0, 0, 0, 256, 0}) {
            out.putIntLe(field);
        }
        for (int i = 0; i < 256; i++) {
            out.put(Slice.of(GifWriter.palette(1)).slice(3 * i, 3)).put(0);
        }
        return out;
    }
}
