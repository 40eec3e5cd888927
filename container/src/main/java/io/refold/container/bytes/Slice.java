package io.refold.container.bytes;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.Checksum;

/** A range of an array that nobody changes any more, so threads share it without copying. */
public record Slice(byte[] array, int offset, int length) {
    public static final Slice EMPTY = of(new byte[0]);

    /** The most that one call moves to or from a file: the JDK keeps a native buffer of that size for each thread. */
    public static final int LONGEST_TRANSFER = 128 << 10;

    public Slice {
        Objects.checkFromIndexSize(offset, length, array.length);
    }

    public static Slice of(byte[] array) {
        return new Slice(array, 0, array.length);
    }

    public int end() {
        return offset + length;
    }

    public byte get(int index) {
        return array[offset + Objects.checkIndex(index, length)];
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

    public void writeTo(OutputStream out) throws IOException {
        for (int left = length; left > 0; left -= LONGEST_TRANSFER) {
            out.write(array, end() - left, Math.min(left, LONGEST_TRANSFER));
        }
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
