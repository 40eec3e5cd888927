package io.refold.container.format.pixels.scan;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.pixels.Channels;
import io.refold.container.format.pixels.WebpLibrary;
import io.refold.container.format.pixels.WebpTransform;
import io.refold.container.format.pixels.model.Raster;
import io.refold.core.plugin.WebpCodec;
import java.lang.System.Logger.Level;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Hands pixels to WebP. */
final class WebpEncoder {
    private static final AtomicBoolean WARNED = new AtomicBoolean();

    private WebpEncoder() {}

    /** Returns a lossless bitstream of the kept channels, or null if the library fails. Its absence is logged once. */
    static @Nullable Slice encode(Raster raster, Channels channels) {
        WebpCodec codec = WebpLibrary.INSTALLED.codec();
        if (codec == null && !WARNED.getAndSet(true)) {
            System.getLogger("io.refold")
                    .log(Level.WARNING, "packing without WebP, which cannot load: " + WebpLibrary.INSTALLED.failure());
        }
        byte[] file = codec == null ? new byte[0] : codec.encode(toArgb(raster, channels), raster.width());
        return file.length == 0
                ? null
                : new Slice(file, WebpTransform.RIFF_HEADER, Bytes.intLe(file, WebpTransform.RIFF_HEADER - 4));
    }

    private static int[] toArgb(Raster raster, Channels channels) {
        int width = raster.width();
        int[] argb = new int[width * raster.height()];
        Arrays.fill(argb, channels.keepsAlpha() ? 0 : 0xFF00_0000);
        int[] shifts = WebpTransform.shifts(channels);
        boolean grey = shifts[shifts.length - 1] == 8;
        long[] pixels = raster.pixels();
        for (int c = 0; c < shifts.length; c++) {
            // WebP expects grey in all three colours.
            int spread = grey && shifts[c] == 8 ? 0x01_0101 : 1 << shifts[c];
            for (int y = 0; y < raster.height(); y++) {
                int start = raster.rowStart(y);
                for (int x = 0; x < width; x++) {
                    argb[y * width + x] |= Raster.sample(pixels[start + x], c) * spread;
                }
            }
        }
        return argb;
    }
}
