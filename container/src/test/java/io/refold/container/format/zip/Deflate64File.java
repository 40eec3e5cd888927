package io.refold.container.format.zip;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.zip.CRC32;

/** Writes a ZIP entry of random Deflate64 tokens in fixed codes, which cross every bound of the format. */
public final class Deflate64File {
    private static final int[] LENGTHS = {3, 4, 10, 257, 258, 259, 260, 514, 515, 2000};
    private static final int[] DISTANCES = {1, 32_768, 32_769, 49_152, 49_153, 65_535, 65_536};

    private final BitSet bits = new BitSet();
    private final byte[] text;
    private int bitCount;
    private int size;

    private Deflate64File(long seed, int length) {
        Random random = new Random(seed);
        text = new byte[length + 65_538];
        put(2, 3);
        random.ints(999, 0, 256).forEach(this::literal);
        match(65_538, 999, true);
        while (size < length) {
            int distance = random.nextInt(3) == 0 ? DISTANCES[random.nextInt(7)] : 1 + random.nextInt(65_536);
            int matchLength = random.nextBoolean() ? LENGTHS[random.nextInt(10)] : 3 + random.nextInt(255);
            literal(random.nextInt(256));
            match(matchLength, distance, matchLength > 258 || random.nextInt(20) == 0);
            if (random.nextInt(100) == 0) {
                symbol(256);
                put(2, 3);
            }
        }
        symbol(256);
        put(3, 3);
        symbol(256);
    }

    /** The plain text is at least as long as given. */
    public static byte[] entry(long seed, int length) {
        Deflate64File file = new Deflate64File(seed, length);
        byte[] data = Arrays.copyOf(file.bits.toByteArray(), (file.bitCount + 7) / 8);
        CRC32 crc = new CRC32();
        crc.update(file.text, 0, file.size);
        return ByteBuffer.allocate(31 + data.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0x04034B50)
                .putInt(21)
                .putShort((short) 9)
                .putInt(0)
                .putInt((int) crc.getValue())
                .putInt(data.length)
                .putInt(file.size)
                .putInt(1)
                .put((byte) 'a')
                .put(data)
                .array();
    }

    private void literal(int value) {
        symbol(value);
        text[size++] = (byte) value;
    }

    private void match(int length, int distance, boolean longSymbol) {
        int extra = longSymbol ? 16 : Math.max(0, 29 - Integer.numberOfLeadingZeros(length - 3));
        symbol(longSymbol ? 285 : 257 + (4 * extra) + ((length - 3) >> extra));
        put(length - 3, extra);
        extra = Math.max(0, 30 - Integer.numberOfLeadingZeros(distance - 1));
        code((2 * extra) + ((distance - 1) >> extra), 5);
        put(distance - 1, extra);
        for (int i = 0; i < length; i++, size++) {
            text[size] = text[size - distance];
        }
    }

    private void symbol(int symbol) {
        if (symbol < 144 || symbol >= 280) {
            code(symbol < 144 ? 0x30 + symbol : 0xC0 + symbol - 280, 8);
        } else {
            code(symbol < 256 ? 0x190 + symbol - 144 : symbol - 256, symbol < 256 ? 9 : 7);
        }
    }

    private void code(int code, int count) {
        put(Integer.reverse(code) >>> (32 - count), count);
    }

    private void put(int value, int count) {
        for (int i = 0; i < count; i++) {
            bits.set(bitCount++, ((value >> i) & 1) != 0);
        }
    }
}
