package io.refold.container.format.dataset;

import io.refold.Samples;
import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.snappy.Lineage;
import io.refold.container.format.snappy.Snappies;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.UnaryOperator;

/** Writes Parquet pages and the values in them. */
public final class Pages {
    public static final int PLAIN = 0;
    public static final int INDICES = 8;
    public static final UnaryOperator<byte[]> SNAPPY = text -> Snappies.compress(Lineage.V1_1_9, text);

    private static final int INTEGER = 0x15;

    private Pages() {}

    /** A data page of the first version, with statistics. Its levels are part of the text. */
    public static byte[] data(UnaryOperator<byte[]> codec, int count, int encoding, byte[]... parts) {
        byte[] text = Samples.concat(parts);
        byte[] stored = codec.apply(text);
        ByteSink page = integers(new ByteSink(), 0, text.length, stored.length).put(0x2C);
        integers(page, count, encoding, 3, 3).put(0x1C).put(0x18).putCounted(Slice.of(Ascii.of("greatest")));
        return page.put(0x26).put(0).put(0).put(0).put(0).put(Slice.of(stored)).toArray();
    }

    /** A plain data page of the second version, with a checksum. */
    public static byte[] dataV2(UnaryOperator<byte[]> codec, int count, int nulls, byte[] levels, byte[] values) {
        byte[] stored = codec.apply(values);
        ByteSink page = integers(new ByteSink(), 3, levels.length + values.length, levels.length + stored.length, -7);
        integers(page.put(0x4C), count, nulls, count, PLAIN, levels.length, 0).put(0x11);
        return page.put(0).put(0).put(Slice.of(levels)).put(Slice.of(stored)).toArray();
    }

    public static byte[] dictionary(UnaryOperator<byte[]> codec, int count, byte[] values) {
        byte[] stored = codec.apply(values);
        ByteSink page =
                integers(new ByteSink(), 2, values.length, stored.length).put(0x4C);
        return integers(page, count, 2).put(0).put(0).put(Slice.of(stored)).toArray();
    }

    public static byte[] levels(int bits, int... levels) {
        byte[] runs = runs(bits, levels);
        return new ByteSink().putIntLe(runs.length).put(Slice.of(runs)).toArray();
    }

    public static byte[] indices(int bits, int... indices) {
        return new ByteSink().put(bits).put(Slice.of(runs(bits, indices))).toArray();
    }

    /** Eight or more equal numbers are a run, and the others are packed up to 80 groups at a time. */
    public static byte[] runs(int bits, int... numbers) {
        ByteSink runs = new ByteSink();
        for (int at = 0; at < numbers.length; ) {
            int repeats = repeats(numbers, at);
            int groups = 0;
            while (groups < 80 && at + (8 * groups) < numbers.length && repeats(numbers, at + (8 * groups)) < 8) {
                groups++;
            }
            runs.putVarint(groups == 0 ? 2L * repeats : (2L * groups) + 1);
            int[] spelt = Arrays.copyOfRange(numbers, at, at + Math.max(8 * groups, 1));
            byte[] packed = new byte[((spelt.length * bits) + 7) / 8];
            for (int bit = 0; bit < spelt.length * bits; bit++) {
                packed[bit / 8] |= (byte) (((spelt[bit / bits] >>> (bit % bits)) & 1) << (bit % 8));
            }
            runs.put(Slice.of(packed));
            at += groups == 0 ? repeats : 8 * groups;
        }
        return runs.toArray();
    }

    public static byte[] numbers(int count, int size, IntToLongFunction number) {
        ByteSink bytes = new ByteSink();
        for (int i = 0; i < count; i++) {
            bytes.putLongLe(number.applyAsLong(i)).putLongLe(0).truncate((i + 1) * size);
        }
        return bytes.toArray();
    }

    public static byte[] strings(int count, IntFunction<byte[]> string) {
        ByteSink bytes = new ByteSink();
        for (int i = 0; i < count; i++) {
            byte[] text = string.apply(i);
            bytes.putIntLe(text.length).put(Slice.of(text));
        }
        return bytes.toArray();
    }

    /** Prices of either sign. Some are a little off, as sums are, and some are no decimals at all. */
    public static byte[] prices(int count, int size) {
        Random random = new Random(size);
        return numbers(count, size, i -> {
            double price = i % 97 == 50 ? Double.NaN : (random.nextInt(60_000) - 9000) / 100.0;
            long bits = size == Double.BYTES ? Double.doubleToLongBits(price) : Float.floatToIntBits((float) price);
            return bits + (i % 41 == 9 ? (i % 2 == 0 ? 127 : -127 - (i % 3)) : i % 13 == 0 ? 1 : 0);
        });
    }

    /** Indices in the order of first use, with some long runs and one that jumps ahead. */
    public static int[] firstUses(int count, int greatest) {
        Random random = new Random(count);
        int[] indices = new int[count];
        for (int i = 1, seen = 0; i < count; i++) {
            seen = Math.min(seen + (i == 77 ? 3 : 0), greatest);
            boolean isNew = seen < greatest && random.nextInt(3) == 0;
            int old = random.nextInt(4) == 0 ? seen : random.nextInt(Math.min(seen, 5) + 1);
            indices[i] = i % 900 > 820 ? indices[i - 1] : isNew ? ++seen : old;
        }
        return indices;
    }

    private static int repeats(int[] numbers, int from) {
        int end = from;
        while (end < numbers.length && numbers[end] == numbers[from]) {
            end++;
        }
        return end - from;
    }

    private static ByteSink integers(ByteSink struct, int... values) {
        for (int value : values) {
            struct.put(INTEGER).putSigned(value);
        }
        return struct;
    }
}
