package io.refold.container.format.gif;

import io.refold.Samples;
import io.refold.container.bytes.Ascii;
import io.refold.container.format.lzw.LzwDialect;
import io.refold.container.format.lzw.LzwWriter;
import java.io.ByteArrayOutputStream;
import java.util.function.IntBinaryOperator;
import java.util.function.UnaryOperator;

/** Writes GIF files, one image after another. */
public final class GifWriter {
    public int rootBits = 8;
    public LzwWriter lzw = new LzwWriter(LzwDialect.gif(8));
    public boolean interlaced;
    public int disposal = 1;
    public int transparent = -1;
    public byte[] ownPalette = new byte[0];

    /** The sub-blocks' sizes, by turns. */
    public int[] blockSizes = {255};

    /** Changes an image's pixels, and then its data, before they are written. */
    public UnaryOperator<byte[]> pixelDamage = UnaryOperator.identity();

    public UnaryOperator<byte[]> dataDamage = UnaryOperator.identity();

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    public GifWriter(int width, int height) {
        out.writeBytes(Ascii.of("GIF89a"));
        shorts(width, height, 0xF7);
        out.write(0);
        out.writeBytes(palette(1));
    }

    /** Returns a ramp of colours, in which index {@code i * step} has the colour number {@code i}. */
    public static byte[] palette(int step) {
        byte[] palette = new byte[768];
        for (int i = 0; i < 256; i++) {
            System.arraycopy(
                    new byte[] {(byte) i, (byte) (255 - i / 2), (byte) (i / 3)}, 0, palette, i * step % 256 * 3, 3);
        }
        return palette;
    }

    public GifWriter comment(String text) {
        out.writeBytes(Ascii.of("!\u00fe" + (char) text.length() + text + "\0"));
        return this;
    }

    /** The indexes are asked for by their places on the screen. */
    public GifWriter image(int left, int top, int width, int height, IntBinaryOperator indexes) {
        out.writeBytes(new byte[] {
            0x21, -7, 4, (byte) (4 * disposal + (transparent < 0 ? 0 : 1)), 9, 0, (byte) transparent, 0, 0x2C
        });
        shorts(left, top, width, height);
        out.write((interlaced ? 0x40 : 0) | (ownPalette.length > 0 ? 0x87 : 0));
        out.writeBytes(ownPalette);
        out.write(rootBits);
        ByteArrayOutputStream pixels = new ByteArrayOutputStream();
        for (int[] pass : interlaced ? new int[][] {{0, 8}, {4, 8}, {2, 4}, {1, 2}} : new int[][] {{0, 1}}) {
            for (int y = pass[0]; y < height; y += pass[1]) {
                for (int x = 0; x < width; x++) {
                    pixels.write(indexes.applyAsInt(left + x, top + y));
                }
            }
        }
        byte[] data = dataDamage.apply(lzw.write(pixelDamage.apply(pixels.toByteArray())));
        for (int at = 0, block = 0; at < data.length; block++) {
            int size = Math.min(blockSizes[block % blockSizes.length], data.length - at);
            out.write(size);
            out.write(data, at, size);
            at += size;
        }
        out.write(0);
        return this;
    }

    public byte[] bytes() {
        return Samples.concat(out.toByteArray(), new byte[] {0x3B});
    }

    private void shorts(int... values) {
        for (int value : values) {
            out.write(value);
            out.write(value >> 8);
        }
    }
}
