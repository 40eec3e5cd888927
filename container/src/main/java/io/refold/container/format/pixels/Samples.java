package io.refold.container.format.pixels;

import io.refold.container.bytes.Bytes;
import io.refold.container.format.pixels.Geometry.Layout;
import io.refold.container.format.pixels.Geometry.Pass;
import io.refold.container.format.pixels.model.Raster;
import io.refold.container.work.Scratch;

/**
 * Moves samples between unfiltered rows and a raster. Components become channels; if there are too many, each
 * becomes an image of one channel, and these are stacked.
 */
public final class Samples {
    private static final long BYTE_LANES = 0x00FF_00FF_00FF_00FFL;

    private final Geometry geometry;
    private final Raster raster;
    private final int channels;
    private final int bits;

    private Samples(Geometry geometry, Raster raster) {
        this.geometry = geometry;
        this.raster = raster;
        channels = channels(geometry);
        bits = geometry.bits();
    }

    public static int channels(Geometry geometry) {
        return geometry.components() > Raster.MAX_CHANNELS ? 1 : geometry.components();
    }

    /** Returns how many cells the raster of an image has. */
    public static long area(Geometry geometry) {
        return Raster.area(geometry.width(), (long) geometry.height() * planes(geometry));
    }

    /** Returns room for an image's rows, and for the whole word that its last pixel is moved in. */
    public static byte[] newRows(Geometry geometry, Scratch scratch) {
        return scratch.bytes((int) geometry.length() + Integer.BYTES - 1);
    }

    static Raster blank(Geometry geometry, Scratch scratch) {
        return new Raster(geometry.width(), geometry.height() * planes(geometry), scratch);
    }

    public static Raster read(Geometry geometry, byte[] rows, Scratch scratch, Runnable checkCancelled) {
        Raster raster = blank(geometry, scratch);
        new Samples(geometry, raster).move(rows, true, checkCancelled);
        return raster;
    }

    /** Writes into rows that are all zeros, and leaves filter types and padding so. */
    static void write(Geometry geometry, Raster raster, byte[] rows, Runnable checkCancelled) {
        new Samples(geometry, raster).move(rows, false, checkCancelled);
    }

    private static int planes(Geometry geometry) {
        return geometry.components() / channels(geometry);
    }

    private void move(byte[] rows, boolean reading, Runnable checkCancelled) {
        int at = geometry.isFiltered() ? 1 : 0;
        boolean wholeBytes = bits == 8 && planes(geometry) == 1 && geometry.layout() != Layout.DIFFERENCED;
        for (Pass pass : geometry.passes()) {
            for (int y = 0; y < pass.shape().height(); y++) {
                checkCancelled.run();
                for (int plane = 0; plane < planes(geometry); plane++) {
                    int start = raster.rowStart(plane * geometry.height() + pass.y() + y * pass.stepY()) + pass.x();
                    if (wholeBytes && reading) {
                        readBytes(rows, at, pass, start);
                    } else if (wholeBytes) {
                        writeBytes(rows, at, pass, start);
                    } else {
                        moveBits(rows, at, pass, start, plane, reading);
                    }
                }
                at += pass.shape().rowLength();
            }
        }
    }

    private void readBytes(byte[] rows, int from, Pass pass, int start) {
        long[] pixels = raster.pixels();
        int count = channels;
        int step = pass.stepX();
        long present = BYTE_LANES >>> (16 * (Raster.MAX_CHANNELS - count));
        for (int at = from, to = start, end = from + count * pass.shape().width(); at < end; at += count, to += step) {
            long word = Bytes.intLe(rows, at) & 0xFFFF_FFFFL;
            word = (word | (word << 16)) & 0x0000_FFFF_0000_FFFFL;
            pixels[to] = (word | (word << 8)) & present;
        }
    }

    /** A pixel of fewer than four bytes spills zeros into what is written next. */
    private void writeBytes(byte[] rows, int to, Pass pass, int start) {
        long[] pixels = raster.pixels();
        int count = channels;
        int step = pass.stepX();
        for (int at = to, from = start, end = to + count * pass.shape().width(); at < end; at += count, from += step) {
            long pairs = pixels[from] | (pixels[from] >>> 8);
            Bytes.putIntLe(rows, at, (int) ((pairs & 0xFFFF) | (pairs >>> 32 << 16)));
        }
    }

    private void moveBits(byte[] rows, int row, Pass pass, int start, int plane, boolean reading) {
        long[] pixels = raster.pixels();
        int mask = (1 << bits) - 1;
        int carried = geometry.layout() == Layout.DIFFERENCED ? mask : 0;
        int pixelBits = geometry.components() * bits;
        int step = pass.stepX();
        for (int c = 0; c < channels; c++) {
            int left = 0;
            int bit = (plane + c) * bits;
            for (int x = 0, width = pass.shape().width(); x < width; x++, bit += pixelBits) {
                int at = row + (bit >> 3);
                int shift = 8 - bits - (bit & 7);
                int value;
                if (reading) {
                    int spelt = bits == 16 ? (rows[at] << 8) | (rows[at + 1] & 0xFF) : rows[at] >> shift;
                    value = (spelt + left) & mask;
                    pixels[start + x * step] |= (long) value << (16 * c);
                } else {
                    value = Raster.sample(pixels[start + x * step], c);
                    int spelt = (value - left) & mask;
                    if (bits == 16) {
                        rows[at] = (byte) (spelt >> 8);
                        rows[at + 1] = (byte) spelt;
                    } else {
                        rows[at] |= (byte) (spelt << shift);
                    }
                }
                left = value & carried;
            }
        }
    }
}
