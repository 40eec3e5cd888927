package io.refold.container.bytes;

import java.util.Arrays;
import java.util.Objects;
import java.util.zip.Checksum;

/** A range of an array that nobody changes any more, so threads share it without copying. */
public record Slice(byte[] array, int offset, int length) {
    public static final Slice EMPTY = of(new byte[0]);

    public Slice {
        Objects.checkFromIndexSize(offset, length, array.length);
    }

    public static Slice of(byte[] array) {
        return new Slice(array, 0, array.length);
    }

    public int end() {
        return offset + length;
    }

    public Slice slice(int from, int count) {
        Objects.checkFromIndexSize(from, count, length);
        return new Slice(array, offset + from, count);
    }

    public Slice from(int start) {
        return slice(start, length - start);
    }

    public byte[] toArray() {
        return Arrays.copyOfRange(array, offset, end());
    }

    public void copyTo(byte[] target, int position) {
        System.arraycopy(array, offset, target, position, length);
    }

    public boolean sameBytes(Slice other) {
        return Arrays.equals(array, offset, end(), other.array, other.offset, other.end());
    }

    /** Feeds these bytes to a checksum and returns its value. */
    public int sum(Checksum checksum) {
        checksum.update(array, offset, length);
        return (int) checksum.getValue();
    }
}
