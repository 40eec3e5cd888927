package io.refold.container.format.numbers;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;

/** Tables of numbers as instruments and programs write them. */
final class Tables {
    private Tables() {}

    /** Returns a random walk in steps of up to 20, which needs under 6 bits a number. */
    static byte[] walk(int width, ByteOrder order, int count) {
        Random random = new Random(width);
        ByteBuffer table = ByteBuffer.allocate(width * count);
        long value = random.nextLong();
        for (int i = 0; i < count; i++) {
            value += random.nextInt(41) - 20;
            for (int plane = 0; plane < width; plane++) {
                table.put((byte) (value >> (8 * (order == ByteOrder.LITTLE_ENDIAN ? plane : width - 1 - plane))));
            }
        }
        return table.array();
    }

    /** Returns records of a counter, a time, and a kind that has nothing to do with the one before. */
    static byte[] records(int count) {
        Random random = new Random(1);
        ByteBuffer table = ByteBuffer.allocate(12 * count);
        for (int i = 0, time = 0; i < count; i++) {
            time += 1000 + random.nextInt(4);
            table.putInt(7 * i).putInt(time).putInt(random.nextInt(4) == 0 ? 1 << 20 : 0);
        }
        return table.array();
    }

    /** Returns 16-bit samples that are a rough pattern along the row, shifted a little from each row to the next. */
    static byte[] image(int width, int height) {
        Random random = new Random(1);
        int[] row = new int[width];
        for (int x = 1; x < width; x++) {
            row[x] = row[x - 1] + random.nextInt(1001) - 500;
        }
        ByteBuffer table = ByteBuffer.allocate(2 * width * height).order(ByteOrder.LITTLE_ENDIAN);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                table.putShort((short) (row[x] + (37 * y) + random.nextInt(3)));
            }
        }
        return table.array();
    }

    static byte[] sine(int count) {
        ByteBuffer table = ByteBuffer.allocate(8 * count).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < count; i++) {
            table.putDouble(3 + StrictMath.sin(i / 3000.0));
        }
        return table.array();
    }
}
