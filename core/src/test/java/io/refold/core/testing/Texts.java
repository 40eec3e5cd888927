package io.refold.core.testing;

import java.io.ByteArrayOutputStream;
import java.util.Random;
import java.util.zip.Deflater;

/** Seeded plain texts, and the JDK's compressor for them. */
public final class Texts {
    private Texts() {}

    /** Returns words of uneven frequency, with now and then a run or a long repeat. */
    public static byte[] words(long seed, int length) {
        Random random = new Random(seed);
        byte[] letters = noise(seed, 4000, 20);
        byte[] text = new byte[length];
        int position = 0;
        while (position < length) {
            boolean repeats = position > 0 && random.nextInt(150) == 0;
            int from = repeats
                    ? position - 1 - random.nextInt(Math.min(position, 1 << random.nextInt(17)))
                    : 10 * random.nextInt(1 + random.nextInt(399));
            for (int left = repeats ? random.nextInt(400) : 2 + from % 7; left > 0 && position < length; left--) {
                text[position++] = (repeats ? text : letters)[from++];
            }
        }
        return text;
    }

    public static byte[] noise(long seed, int length, int alphabet) {
        Random random = new Random(seed);
        byte[] text = new byte[length];
        for (int i = 0; i < length; i++) {
            text[i] = (byte) ('a' + random.nextInt(alphabet));
        }
        return text;
    }

    public static byte[] deflate(byte[] text, int level) {
        return deflate(text, level, Math.max(1, text.length), Deflater.NO_FLUSH);
    }

    /** Compresses with the given kind of flush after every {@code interval} bytes. */
    public static byte[] deflate(byte[] text, int level, int interval, int flush) {
        Deflater deflater = new Deflater(level, true);
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        byte[] buffer = new byte[2 * text.length + 1000];
        for (int position = 0; position < text.length; position += interval) {
            deflater.setInput(text, position, Math.min(interval, text.length - position));
            stream.write(buffer, 0, deflater.deflate(buffer, 0, buffer.length, flush));
        }
        deflater.finish();
        while (!deflater.finished()) {
            stream.write(buffer, 0, deflater.deflate(buffer));
        }
        deflater.end();
        return stream.toByteArray();
    }
}
