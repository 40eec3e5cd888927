package io.refold.container.format.pixels;

import io.refold.container.format.pixels.Geometry.Layout;
import java.io.ByteArrayOutputStream;
import java.util.Random;

/** Made-up images, and their rows as PNG and TIFF spell them, written without any of the code under test. */
public final class Pictures {
    /** Filters each row as the PNG specification suggests. */
    public static final int ADAPTIVE = -1;

    /** Takes the five filters in turn. */
    public static final int CYCLING = -2;

    private static final int[][] ADAM7 = {
        {0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}
    };

    /** Gives 16-bit samples; shallower images take their top bits. */
    public interface Picture {
        int sample(int x, int y, int component);
    }

    private Pictures() {}

    /** Soft shapes, with grain that the components share. */
    public static Picture photo(long seed) {
        return (x, y, c) -> (int) (32_000
                + 14_000 * StrictMath.sin(x / 23.0 + y / 57.0 + seed)
                + 12_000 * StrictMath.cos(y / 17.0 - x / 71.0 + c)
                + (scramble(seed, x, y) & 0x3FF)
                + (scramble(seed + c + 1, x, y) & 0x7F));
    }

    /** Lines of grey letters from an alphabet of 24, on white. */
    public static Picture text(long seed) {
        return (x, y, c) -> {
            int letter = (scramble(seed, x / 8, y / 14) >>> 1) % 24;
            int ink = scramble(letter, x % 8, y % 14);
            return x % 8 > 5 || y % 14 > 9 || (ink & 1) == 0 ? 0xFFFF : (ink >> 8 & 7) * 0x1C1C;
        };
    }

    public static Picture noise(long seed) {
        return (x, y, c) -> scramble(seed + 977 * c, x, y) & 0xFFFF;
    }

    /** Shuffles the 256 values of a picture, as an unsorted palette does. */
    public static Picture shuffled(Picture picture) {
        int[] order = new Random(1).ints(0, 256).distinct().limit(256).toArray();
        return (x, y, c) -> order[picture.sample(x, y, c) >> 8] << 8;
    }

    public static byte[] rows(Geometry shape, Picture picture, int filter) {
        return rows(shape, picture, filter, 0);
    }

    /** The low bits of {@code padding} fill the last byte of each row. */
    public static byte[] rows(Geometry shape, Picture picture, int filter, int padding) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int step = (shape.components() * shape.bits() + 7) / 8;
        int count = 0;
        for (int[] pass : shape.layout() == Layout.INTERLACED ? ADAM7 : new int[][] {{0, 0, 1, 1}}) {
            byte[] above = null;
            for (int y = pass[1]; y < shape.height() && pass[0] < shape.width(); y += pass[3]) {
                byte[] row = row(shape, picture, y, pass[0], pass[2], padding);
                if (shape.isFiltered()) {
                    above = above == null ? new byte[row.length] : above;
                    int type =
                            filter == ADAPTIVE ? suggest(row, above, step) : filter == CYCLING ? count++ % 5 : filter;
                    out.write(type);
                    out.writeBytes(filter(type, row, above, step));
                } else {
                    out.writeBytes(row);
                }
                above = row;
            }
        }
        return out.toByteArray();
    }

    private static byte[] row(Geometry shape, Picture picture, int y, int firstX, int stepX, int padding) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int drop = 16 - shape.bits();
        int buffer = 0;
        int filled = 0;
        for (int x = firstX; x < shape.width(); x += stepX) {
            for (int c = 0; c < shape.components(); c++) {
                int left = shape.layout() == Layout.DIFFERENCED && x > 0 ? picture.sample(x - 1, y, c) >> drop : 0;
                buffer = buffer << shape.bits() | (picture.sample(x, y, c) >> drop) - left & 0xFFFF >> drop;
                for (filled += shape.bits(); filled >= 8; filled -= 8) {
                    out.write(buffer >> filled - 8);
                }
            }
        }
        if (filled > 0) {
            out.write(buffer << 8 - filled | padding & 0xFF >> filled);
        }
        return out.toByteArray();
    }

    private static int suggest(byte[] row, byte[] above, int step) {
        int best = 0;
        long least = Long.MAX_VALUE;
        for (int type = 0; type < 5; type++) {
            long sum = 0;
            for (byte value : filter(type, row, above, step)) {
                sum += Math.abs(value);
            }
            best = sum < least ? type : best;
            least = Math.min(least, sum);
        }
        return best;
    }

    private static byte[] filter(int type, byte[] row, byte[] above, int step) {
        byte[] filtered = new byte[row.length];
        for (int i = 0; i < row.length; i++) {
            int a = i < step ? 0 : row[i - step] & 0xFF;
            int b = above[i] & 0xFF;
            int c = i < step ? 0 : above[i - step] & 0xFF;
            int prediction = type == 1 ? a : type == 2 ? b : type == 3 ? (a + b) / 2 : type == 4 ? paeth(a, b, c) : 0;
            filtered[i] = (byte) (row[i] - prediction);
        }
        return filtered;
    }

    private static int paeth(int a, int b, int c) {
        int estimate = a + b - c;
        int toA = Math.abs(estimate - a);
        int toB = Math.abs(estimate - b);
        int toC = Math.abs(estimate - c);
        return toA <= toB && toA <= toC ? a : toB <= toC ? b : c;
    }

    private static int scramble(long seed, int x, int y) {
        long value = ((seed * 1_000_003 + x) * 1_000_003 + y + 1) * 0xD6E8_FEB8_6659_FD93L;
        value = (value ^ value >>> 32) * 0xD6E8_FEB8_6659_FD93L;
        return (int) (value ^ value >>> 32);
    }
}
