package io.refold.webp;

import com.luciad.imageio.webp.CompressionType;
import com.luciad.imageio.webp.WebPImageReaderSpi;
import com.luciad.imageio.webp.WebPImageWriterSpi;
import com.luciad.imageio.webp.WebPReadParam;
import com.luciad.imageio.webp.WebPReader;
import com.luciad.imageio.webp.WebPWriteParam;
import com.luciad.imageio.webp.WebPWriter;
import io.refold.core.plugin.WebpCodec;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Locale;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import javax.imageio.IIOImage;
import javax.imageio.ImageWriteParam;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Calls webp-imageio. */
public final class ImageIoWebp implements WebpCodec {
    // Each parameter object leaks a little native memory, so they are used again.
    private final Queue<WebPReadParam> readParameters = new ConcurrentLinkedQueue<>();
    private final Queue<WebPWriteParam> writeParameters = new ConcurrentLinkedQueue<>();

    @Override
    public void load() throws IOException {
        NativeCode.load();
        readParameters.add(new WebPReadParam());
        // AWT has native code too, which headless installations may lack.
        new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB).flush();
    }

    @Override
    public int[] decode(byte[] file) {
        WebPReadParam parameters = Objects.requireNonNullElseGet(readParameters.poll(), WebPReadParam::new);
        try (ImageInputStream input = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
            WebPReader reader = new WebPReader(new WebPImageReaderSpi());
            reader.setInput(input);
            return pixelsOf(reader.read(0, parameters));
        } catch (IOException | RuntimeException e) {
            return new int[0];
        } finally {
            readParameters.add(parameters);
        }
    }

    @Override
    public byte[] encode(int[] pixels, int width) {
        BufferedImage image = new BufferedImage(width, pixels.length / width, BufferedImage.TYPE_INT_ARGB);
        System.arraycopy(pixels, 0, pixelsOf(image), 0, pixels.length);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        WebPWriteParam parameters = Objects.requireNonNullElseGet(writeParameters.poll(), ImageIoWebp::lossless);
        try (ImageOutputStream output = new MemoryCacheImageOutputStream(file)) {
            WebPWriter writer = new WebPWriter(new WebPImageWriterSpi());
            writer.setOutput(output);
            writer.write(null, new IIOImage(image, null, null), parameters);
        } catch (IOException | RuntimeException e) {
            return new byte[0];
        } finally {
            writeParameters.add(parameters);
        }
        return file.toByteArray();
    }

    private static int[] pixelsOf(BufferedImage image) {
        return ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    }

    private static WebPWriteParam lossless() {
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
}
