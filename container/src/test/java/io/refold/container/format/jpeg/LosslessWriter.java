package io.refold.container.format.jpeg;

import io.refold.container.bytes.ByteSink;
import io.refold.container.format.pixels.Pictures.Picture;

/** Writes lossless JPEGs as annex H of T.81 says, without any of the code under test. */
public final class LosslessWriter {
    public int precision = 12;
    public int components = 1;
    public int predictor = 1;
    public int pointTransform;
    public int restartRows;
    public boolean interleaved = true;

    private ByteSink out = new ByteSink();
    private int buffer;
    private int filled;

    /** A pixel's first component has table 0, and the others table 1, which gives the same codes in reverse. */
    public byte[] write(int width, int height, Picture picture) {
        out = new ByteSink().put(0xFF).put(0xD8);
        segment(0xC3, 6 + 3 * components).put(precision);
        pair(height);
        pair(width).put(components);
        for (int c = 0; c < components; c++) {
            out.put(c).put(0x11).put(0);
        }
        for (int table = 0; table < 2; table++) {
            segment(0xC4, 34).put(table).put(new byte[] {0, 0, 0, 14, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, 0, 16);
            for (int rank = 0; rank <= 16; rank++) {
                out.put(table == 0 ? rank : 16 - rank);
            }
        }
        segment(0xDD, 2);
        pair(restartRows * width);
        int together = interleaved ? components : 1;
        for (int first = 0; first < components; first += together) {
            segment(0xDA, 4 + 2 * together).put(together);
            for (int c = first; c < first + together; c++) {
                out.put(c).put(Math.min(c, 1) << 4);
            }
            out.put(predictor).put(0).put(pointTransform);
            scan(
                    width,
                    height,
                    first,
                    together,
                    (x, y, c) -> picture.sample(x, y, c) >> (16 - precision + pointTransform));
        }
        return out.put(0xFF).put(0xD9).toArray();
    }

    private void scan(int width, int height, int first, int count, Picture samples) {
        for (int y = 0; y < height; y++) {
            boolean fresh = y == 0 || (restartRows > 0 && y % restartRows == 0);
            if (fresh && y > 0) {
                bits(-1, -filled & 7);
                out.put(0xFF).put(0xD0 + (y / restartRows - 1) % 8);
            }
            for (int i = 0; i < width * count; i++) {
                int c = first + i % count;
                int difference = (short) (samples.sample(i / count, y, c) - predict(samples, i / count, y, c, fresh));
                int size = 32 - Integer.numberOfLeadingZeros(Math.abs(difference));
                int rank = c == 0 ? size : 16 - size;
                bits(rank < 14 ? rank : rank + 14, rank < 14 ? 4 : 5);
                bits(difference < 0 ? difference - 1 : difference, size == 16 ? 0 : size);
            }
        }
        bits(-1, -filled & 7);
    }

    private int predict(Picture samples, int x, int y, int c, boolean fresh) {
        if (x == 0) {
            return fresh ? 1 << (precision - pointTransform - 1) : samples.sample(0, y - 1, c);
        }
        int a = samples.sample(x - 1, y, c);
        if (fresh || predictor == 1) {
            return a;
        }
        int b = samples.sample(x, y - 1, c);
        int d = samples.sample(x - 1, y - 1, c);
        return new int[] {b, d, a + b - d, a + ((b - d) >> 1), b + ((a - d) >> 1), (a + b) / 2}[predictor - 2];
    }

    private void bits(int value, int length) {
        for (int i = length - 1; i >= 0; i--) {
            buffer = (buffer << 1 | (value >> i) & 1) & 0xFF;
            if (++filled % 8 == 0) {
                out.put(new byte[] {(byte) buffer, 0}, 0, buffer == 0xFF ? 2 : 1);
            }
        }
    }

    private ByteSink segment(int marker, int length) {
        out.put(0xFF).put(marker);
        return pair(length + 2);
    }

    private ByteSink pair(int value) {
        return out.put(value >> 8).put(value);
    }
}
