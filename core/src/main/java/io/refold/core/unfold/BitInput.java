package io.refold.core.unfold;

import io.refold.core.deflate.Bytes;

/**
 * A position in the compressed bits. Reading past the limit gives zeros, and shows in {@link #overrun}. DEFLATE's bits
 * come lowest first with nothing between them, so this shares nothing with the reader of JPEG's.
 */
final class BitInput {
    byte[] bytes = new byte[0];
    int limit;
    /** In bits, from the start of the array. */
    long position;

    /** Returns at least the next 57 bits. */
    long peek() {
        long index = position >>> 3;
        if (index <= limit - Long.BYTES) {
            return Bytes.getLong(bytes, (int) index) >>> (position & 7);
        }
        long bits = 0;
        for (int i = limit - 1; i >= index; i--) {
            bits = (bits << 8) | (bytes[i] & 0xFF);
        }
        return bits >>> (position & 7);
    }

    int read(int count) {
        int bits = (int) peek() & ((1 << count) - 1);
        position += count;
        return bits;
    }

    /** Reads the bits up to the next whole byte. */
    int readPadding() {
        return read((int) -position & 7);
    }

    long available() {
        return 8L * limit - position;
    }

    boolean overrun() {
        return available() < 0;
    }
}
