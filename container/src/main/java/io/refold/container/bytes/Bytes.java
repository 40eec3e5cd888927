package io.refold.container.bytes;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Wide reads and writes on byte arrays. */
public final class Bytes {
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private Bytes() {}

    public static int shortLe(byte[] bytes, int at) {
        return (bytes[at] & 0xFF) | ((bytes[at + 1] & 0xFF) << 8);
    }

    public static int shortBe(byte[] bytes, int at) {
        return ((bytes[at] & 0xFF) << 8) | (bytes[at + 1] & 0xFF);
    }

    public static int intLe(byte[] bytes, int at) {
        return (int) INT.get(bytes, at);
    }

    public static int intBe(byte[] bytes, int at) {
        return Integer.reverseBytes(intLe(bytes, at));
    }

    public static long longLe(byte[] bytes, int at) {
        return (long) LONG.get(bytes, at);
    }

    public static void putShortLe(byte[] bytes, int at, int value) {
        bytes[at] = (byte) value;
        bytes[at + 1] = (byte) (value >>> 8);
    }

    public static void putIntLe(byte[] bytes, int at, int value) {
        INT.set(bytes, at, value);
    }

    public static void putIntBe(byte[] bytes, int at, int value) {
        putIntLe(bytes, at, Integer.reverseBytes(value));
    }

    /** Tells whether {@code prefix} stands at {@code at} and ends by {@code limit}. */
    public static boolean startsWith(byte[] bytes, int at, int limit, byte[] prefix) {
        return limit - at >= prefix.length && Arrays.equals(bytes, at, at + prefix.length, prefix, 0, prefix.length);
    }
}
