package io.refold.container.format.lzw;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** An LZW encoder that can be told to depart from the usual ways. */
public final class LzwWriter {
    /** The table's size at which it is cleared, counting on when it is full. */
    public int clearAt = 4094;

    /** One choice in so many is an odd one: a shorter match, a later code for the same string, or a clear. */
    public int oddOneIn;

    public int longest = Integer.MAX_VALUE;
    public boolean firstClear = true;
    public boolean endCode = true;
    public int padding;

    private final LzwDialect dialect;
    private final Random random = new Random(1);
    private final StringBuilder bits = new StringBuilder();

    /** All the codes of each string, by its prefix and its last symbol. */
    private final Map<Integer, List<Integer>> table = new HashMap<>();

    private int size;

    public LzwWriter(LzwDialect dialect) {
        this.dialect = dialect;
    }

    public static LzwWriter tiff() {
        return new LzwWriter(new LzwDialect(8, true, true));
    }

    public byte[] write(byte[] text) {
        bits.setLength(0);
        table.clear();
        size = dialect.firstFree();
        if (firstClear) {
            clear();
        }
        for (int at = 0; at < text.length; ) {
            List<List<Integer>> matches = new ArrayList<>(List.of(List.of(text[at] & 0xFF)));
            for (int next = at + 1; matches.size() < longest && next < text.length; next++) {
                List<Integer> longer = table.get(key(matches.get(next - at - 1), text[next]));
                if (longer == null) {
                    break;
                }
                matches.add(longer);
            }
            int length = isOdd() ? 1 + random.nextInt(matches.size()) : matches.size();
            List<Integer> codes = matches.get(length - 1);
            put(codes.get(oddOneIn > 0 ? random.nextInt(codes.size()) : 0));
            if (size < 4096 && at + length < text.length) {
                table.computeIfAbsent(key(codes, text[at + length]), key -> new ArrayList<>())
                        .add(size);
            }
            size++;
            at += length;
            while (size == clearAt || (isOdd() && random.nextInt(30) == 0)) {
                clear();
            }
        }
        if (endCode) {
            put(dialect.end());
        }
        bits.append(String.valueOf(padding).repeat(-bits.length() & 7));
        byte[] bytes = new byte[bits.length() / 8];
        for (int i = 0; i < bits.length(); i++) {
            bytes[i / 8] |= (byte) ((bits.charAt(i) - '0') << (dialect.highBitFirst() ? 7 - i % 8 : i % 8));
        }
        return bytes;
    }

    private static int key(List<Integer> prefix, byte symbol) {
        return prefix.get(0) * 257 + (symbol & 0xFF);
    }

    private boolean isOdd() {
        return oddOneIn > 0 && random.nextInt(oddOneIn) == 0;
    }

    private void clear() {
        put(dialect.clear());
        table.clear();
        size = dialect.firstFree();
    }

    private void put(int code) {
        int width = dialect.rootBits() + 1;
        while (width < 12 && size + (dialect.early() ? 1 : 0) > 1 << width) {
            width++;
        }
        for (int i = 0; i < width; i++) {
            bits.append((code >> (dialect.highBitFirst() ? width - 1 - i : i)) & 1);
        }
    }
}
