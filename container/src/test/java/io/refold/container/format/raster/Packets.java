package io.refold.container.format.raster;

import java.io.ByteArrayOutputStream;
import java.util.Random;

/** Run-length encoders. */
public final class Packets {
    private Packets() {}

    /** Packs each row by itself, making a packet of every run that is at least so long. */
    public static byte[] pack(byte[] text, int rowLength, int shortestRun) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int at = 0; at < text.length; ) {
            int rowEnd = Math.min(text.length, (at / rowLength + 1) * rowLength);
            int length = Math.min(run(text, at, rowEnd), 128);
            if (length >= shortestRun) {
                out.write(1 - length);
                out.write(text[at]);
            } else {
                length = 1;
                while (length < 128 && at + length < rowEnd && run(text, at + length, rowEnd) < shortestRun) {
                    length++;
                }
                out.write(length - 1);
                out.write(text, at, length);
            }
            at += length;
        }
        return out.toByteArray();
    }

    /** Returns packets of every kind and length, with no regard to what they hold. */
    public static byte[] arbitrary(long seed, int count) {
        Random random = new Random(seed);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int i = 0; i < count; i++) {
            int header = random.nextBoolean() ? random.nextInt(256) : (random.nextInt(5) - 2 + 128 * (i % 2)) & 0xFF;
            out.write(header);
            for (int left = PacketModel.dataLength(header); left > 0; left--) {
                out.write(random.nextInt(4) / 3);
            }
        }
        return out.toByteArray();
    }

    private static int run(byte[] text, int from, int limit) {
        int to = from + 1;
        while (to < limit && text[to] == text[from]) {
            to++;
        }
        return to - from;
    }
}
