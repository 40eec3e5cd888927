package io.refold.container.format.pixels;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.pixels.model.Raster;
import io.refold.container.transform.Transform;
import io.refold.container.work.Cancellation;
import io.refold.core.coder.ArithmeticCoder;
import io.refold.core.plugin.WebpCodec;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A strip whose pixels are a lossless WebP image. */
public final class WebpTransform extends StripTransform {
    public static final Transform INSTANCE = new WebpTransform();
    public static final int MAX_SIDE = 16_383;

    /** The RIFF wrapper around a lossless bitstream is rebuilt, not stored. */
    public static final int RIFF_HEADER = 20;

    private static final int SIGNATURE = 0x2F;
    private static final int[] SHIFTS = {24, 8, 16, 0};

    private WebpTransform() {}

    /** Returns where each kept channel lies in an ARGB pixel: alpha if kept, then green, red and blue. */
    public static int[] shifts(Channels channels) {
        int first = channels.keepsAlpha() ? 0 : 1;
        return Arrays.copyOfRange(SHIFTS, first, first + channels.kept().length);
    }

    @Override
    public int id() {
        return 12;
    }

    @Override
    String codec() {
        return "webp";
    }

    @Override
    long memory(Geometry geometry) {
        return 12 * Samples.area(geometry);
    }

    @Override
    void decode(Slice coded, ArithmeticCoder coder, Channels channels, Raster raster, Cancellation cancellation) {
        Slice bitstream = bitstream(coded);
        int sides = (raster.width() - 1) | ((raster.height() - 1) << 14);
        // Checked here, so that the native decoder never allocates more than the strip has reserved.
        if (Math.max(raster.width(), raster.height()) > MAX_SIDE
                || bitstream.length() < 5
                || bitstream.array()[bitstream.offset()] != SIGNATURE
                || (Bytes.intLe(bitstream.array(), bitstream.offset() + 1) & 0xFFF_FFFF) != sides) {
            throw Refusal.damaged("a WebP image has the wrong size");
        }
        WebpCodec codec = WebpLibrary.INSTALLED.codec();
        if (codec == null) {
            throw new Refusal(
                    Refusal.Kind.MISSING_CODEC,
                    "this file needs the native WebP library of webp-imageio, which cannot load: "
                            + WebpLibrary.INSTALLED.failure());
        }
        int[] argb = codec.decode(wrap(bitstream));
        if (argb.length == 0) {
            throw Refusal.damaged("a WebP image does not decode");
        }
        fill(raster, argb, shifts(channels), channels.maxima());
    }

    private static byte[] wrap(Slice bitstream) {
        int padded = (bitstream.length() + 1) & ~1;
        byte[] file = new ByteSink(RIFF_HEADER + padded)
                .put(Slice.of("RIFF".getBytes(StandardCharsets.US_ASCII)))
                .putIntLe(RIFF_HEADER - 8 + padded)
                .put(Slice.of("WEBPVP8L".getBytes(StandardCharsets.US_ASCII)))
                .putIntLe(bitstream.length())
                .put(bitstream)
                .toArray();
        return Arrays.copyOf(file, RIFF_HEADER + padded);
    }

    private static void fill(Raster raster, int[] argb, int[] shifts, int[] maxima) {
        long[] pixels = raster.pixels();
        int width = raster.width();
        for (int y = 0; y < raster.height(); y++) {
            int start = raster.rowStart(y);
            for (int c = 0; c < shifts.length; c++) {
                for (int x = 0; x < width; x++) {
                    int sample = (argb[y * width + x] >> shifts[c]) & 0xFF;
                    pixels[start + x] |= (long) Math.min(maxima[c], sample) << (16 * c);
                }
            }
        }
    }
}
