package io.refold.container.format.pixels;

import com.luciad.imageio.webp.WebPImageReaderSpi;
import com.luciad.imageio.webp.WebPReadParam;
import com.luciad.imageio.webp.WebPReader;
import io.refold.container.bytes.Refusal;
import io.refold.container.work.Pool;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Calls webp-imageio's decoder. Ask {@link WebpLibrary} before touching this class. */
final class WebpDecoder {
    /** Each parameter object leaks a little native memory. */
    private static final Pool<WebPReadParam> PARAMETERS = new Pool<>(WebPReadParam::new);

    private WebpDecoder() {}

    /** Throws if the native library, or AWT's, is missing. */
    static void load() {
        PARAMETERS.give(PARAMETERS.take());
        new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB).flush();
    }

    /** Returns the pixels as ARGB, not premultiplied. */
    static int[] decode(byte[] file) {
        WebPReadParam parameters = PARAMETERS.take();
        try (ImageInputStream input = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
            WebPReader reader = new WebPReader(new WebPImageReaderSpi());
            reader.setInput(input);
            return ((DataBufferInt) reader.read(0, parameters).getRaster().getDataBuffer()).getData();
        } catch (IOException | RuntimeException e) {
            throw Refusal.damaged("a WebP image does not decode");
        } finally {
            PARAMETERS.give(parameters);
        }
    }
}
