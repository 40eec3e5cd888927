package io.refold.container.format.jpeg;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Random;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Seeded pictures with gradients, edges and grain, and JPEGs of them as the JDK's libjpeg writes them. */
public final class Photos {
    private Photos() {}

    /** Returns a sample from 0 to 255. */
    static int sample(long seed, int channel, int x, int y) {
        double wave = Math.sin(x / 23.0 + seed + 2 * Math.sin(y / 31.0 + channel));
        double edge = Math.sin((x + 2 * y) / 17.0 + 3 * wave) > 0.6 ? 35 : 0;
        int grain = (int) ((x * 7919L + y * 104_729L + seed) * (x + 31L * y + 7) * 0x9E3779B97F4A7C15L >> 59);
        return (int) (110 + 60 * wave + edge + grain * wave * wave);
    }

    public static byte[] baseline(long seed, int width, int height) {
        return write(picture(seed, width, height, BufferedImage.TYPE_3BYTE_BGR), 0.85f, false);
    }

    static byte[] progressive(long seed, int width, int height) {
        return write(picture(seed, width, height, BufferedImage.TYPE_3BYTE_BGR), 0.85f, true);
    }

    static BufferedImage picture(long seed, int width, int height, int type) {
        BufferedImage image = new BufferedImage(width, height, type);
        for (int band = 0; band < image.getRaster().getNumBands(); band++) {
            for (int y = 0; y < height; y++) {
                for (int x = 0; x < width; x++) {
                    image.getRaster().setSample(x, y, band, sample(seed, band, x, y));
                }
            }
        }
        return image;
    }

    /** Returns a flat picture with scattered dots, which is quick to make at any size. */
    static BufferedImage dots(int width, int height) {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
        Random random = new Random(1);
        for (int i = 0; i < 3000; i++) {
            image.getRaster().setSample(random.nextInt(width), random.nextInt(height), 0, 255);
        }
        return image;
    }

    static byte[] write(BufferedImage image, float quality, boolean progressive) {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
        ImageWriteParam settings = writer.getDefaultWriteParam();
        settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        settings.setCompressionQuality(quality);
        settings.setProgressiveMode(progressive ? ImageWriteParam.MODE_DEFAULT : ImageWriteParam.MODE_DISABLED);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, null), settings);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }

    /** Returns where the first marker of a kind stands. */
    static int find(byte[] jpeg, int marker) {
        int at = 0;
        while (jpeg[at] != -1 || jpeg[at + 1] != (byte) marker) {
            at++;
        }
        return at;
    }
}
