package io.refold.container.bytes;

import java.util.Arrays;
import java.util.Objects;

/** A growing array of bytes, with the number encodings of the format. */
public final class ByteSink {
    private byte[] bytes;
    private int size;

    public ByteSink() {
        this(32);
    }

    public ByteSink(int capacity) {
        bytes = new byte[capacity];
    }

    public int size() {
        return size;
    }

    public ByteSink put(int octet) {
        reserve(1);
        bytes[size++] = (byte) octet;
        return this;
    }

    public ByteSink put(byte[] source, int offset, int length) {
        reserve(length);
        System.arraycopy(source, offset, bytes, size, length);
        size += length;
        return this;
    }

    public ByteSink put(Slice slice) {
        return put(slice.array(), slice.offset(), slice.length());
    }

    public ByteSink putIntLe(int value) {
        reserve(Integer.BYTES);
        Bytes.putIntLe(bytes, size, value);
        size += Integer.BYTES;
        return this;
    }

    public ByteSink putLongLe(long value) {
        return putIntLe((int) value).putIntLe((int) (value >>> 32));
    }

    /** Writes seven bits a byte, lowest first; the top bit says that more follow. */
    public ByteSink putVarint(long value) {
        long rest = value;
        for (; rest >>> 7 != 0; rest >>>= 7) {
            put((int) rest | 0x80);
        }
        return put((int) rest);
    }

    /** Writes 0, -1, 1, -2... as the varints 0, 1, 2, 3... */
    public ByteSink putSigned(long value) {
        return putVarint((value << 1) ^ (value >> 63));
    }

    /** Writes a length and then the bytes. */
    public ByteSink putCounted(Slice slice) {
        return putVarint(slice.length()).put(slice);
    }

    /** Drops all but the first bytes. Slices taken earlier may then be overwritten. */
    public void truncate(int newSize) {
        size = Objects.checkIndex(newSize, size + 1);
    }

    public Slice slice() {
        return new Slice(bytes, 0, size);
    }

    public byte[] toArray() {
        return Arrays.copyOf(bytes, size);
    }

    private void reserve(int count) {
        if (count > bytes.length - size) {
            long roomy = Math.min(size + (long) size / 2 + 16, Integer.MAX_VALUE - 8);
            bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, count), (int) roomy));
        }
    }
}
