package io.refold.core.deflate;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Wide little-endian reads and writes of byte arrays. */
public final class Bytes {
    /** Every text that models see is followed by this many zeros, so a wide read or a whole match never overruns. */
    public static final int PADDING = 288;

    private static final VarHandle CHAR = MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Bytes() {}

    public static int getChar(byte[] bytes, int index) {
        return (char) CHAR.get(bytes, index);
    }

    public static int getInt(byte[] bytes, int index) {
        return (int) INT.get(bytes, index);
    }

    public static long getLong(byte[] bytes, int index) {
        return (long) LONG.get(bytes, index);
    }

    public static void putLong(byte[] bytes, int index, long value) {
        LONG.set(bytes, index, value);
    }

    /** Counts the equal bytes at two positions of a padded text, up to {@code most}. */
    public static int matchLength(byte[] text, int earlier, int position, int most) {
        int length = 0;
        do {
            long difference = getLong(text, earlier + length) ^ getLong(text, position + length);
            if (difference != 0) {
                return Math.min(most, length + (Long.numberOfTrailingZeros(difference) >>> 3));
            }
            length += Long.BYTES;
        } while (length < most);
        return most;
    }
}
