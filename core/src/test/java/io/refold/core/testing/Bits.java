package io.refold.core.testing;

import java.io.ByteArrayOutputStream;

/** Assembles a DEFLATE stream bit by bit. */
public final class Bits {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private int pending;
    private int count;

    /** Appends a number, lowest bit first. */
    public Bits put(int value, int width) {
        for (int i = 0; i < width; i++) {
            pending |= (value >>> i & 1) << count;
            if (++count == 8) {
                bytes.write(pending);
                pending = 0;
                count = 0;
            }
        }
        return this;
    }

    /** Appends a Huffman code, highest bit first. */
    public Bits putCode(int code, int width) {
        return put(Integer.reverse(code) >>> -width, width);
    }

    /** Fills the current byte with the low bits of a number. */
    public Bits pad(int bits) {
        return put(bits, -count & 7);
    }

    public byte[] toByteArray() {
        pad(0);
        return bytes.toByteArray();
    }
}
