package io.refold.container.format.pixels.scan;

import com.luciad.imageio.webp.CompressionType;
import com.luciad.imageio.webp.WebPImageWriterSpi;
import com.luciad.imageio.webp.WebPWriteParam;
import com.luciad.imageio.webp.WebPWriter;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.pixels.Channels;
import io.refold.container.format.pixels.WebpTransform;
import io.refold.container.format.pixels.model.Raster;
import io.refold.container.work.Pool;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import javax.imageio.IIOImage;
import javax.imageio.ImageWriteParam;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;

/** Calls webp-imageio's encoder. Ask {@link Codecs} before touching this class. */
final class WebpEncoder {
    /** Each parameter object leaks a little native memory. */
    private static final Pool<WebPWriteParam> PARAMETERS = new Pool<>(WebpEncoder::parameters);

    private WebpEncoder() {}

    /** Returns a lossless bitstream of the kept channels, or null if the library fails. */
    static @Nullable Slice encode(Raster raster, Channels channels) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        WebPWriteParam parameters = PARAMETERS.take();
        try (ImageOutputStream output = new MemoryCacheImageOutputStream(file)) {
            WebPWriter writer = new WebPWriter(new WebPImageWriterSpi());
            writer.setOutput(output);
            writer.write(null, new IIOImage(toImage(raster, channels), null, null), parameters);
        } catch (IOException | RuntimeException e) {
            return null;
        } finally {
            PARAMETERS.give(parameters);
        }
        byte[] bytes = file.toByteArray();
        return new Slice(bytes, WebpTransform.RIFF_HEADER, Bytes.intLe(bytes, WebpTransform.RIFF_HEADER - 4));
    }

    private static WebPWriteParam parameters() {
        WebPWriteParam parameters = new WebPWriteParam(Locale.ROOT);
        parameters.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        parameters.setCompressionType(CompressionType.Lossless);
        // Without this, the colour under transparent pixels is lost.
        parameters.setExact(true);
        // Higher efforts take longer than our own models, and are still larger.
        parameters.setMethod(1);
        parameters.setCompressionQuality(0.3f);
        return parameters;
    }

    private static BufferedImage toImage(Raster raster, Channels channels) {
        int width = raster.width();
        BufferedImage image = new BufferedImage(width, raster.height(), BufferedImage.TYPE_INT_ARGB);
        int[] argb = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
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
        return image;
    }
}
