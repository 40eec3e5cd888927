package io.refold.core.coder;

import java.util.Arrays;

/**
 * A carry-less binary arithmetic coder. One class serves both directions, so a model is written once: it passes the
 * bit it knows when encoding, anything when decoding, and carries on with the bit returned.
 */
public final class ArithmeticCoder {
    /** Probabilities are fractions of this, strictly between zero and it. */
    public static final int CERTAIN = 1 << 16;

    private final boolean decoding;
    private final int limit;
    private byte[] bytes;
    private int position;
    private long low;
    private long high = 0xFFFF_FFFFL;
    private long value;

    private ArithmeticCoder(boolean decoding, byte[] bytes, int position, int limit) {
        this.decoding = decoding;
        this.bytes = bytes;
        this.position = position;
        this.limit = limit;
    }

    /** Starts encoding. */
    public static ArithmeticCoder encoder() {
        return new ArithmeticCoder(false, new byte[64], 0, 0);
    }

    /** Starts decoding. Zeros follow the given bytes for ever, so the caller must bound what it decodes. */
    public static ArithmeticCoder decoder(byte[] bytes, int offset, int length) {
        ArithmeticCoder coder = new ArithmeticCoder(true, bytes, offset, offset + length);
        for (int i = 0; i < 4; i++) {
            coder.value = (coder.value << 8) | coder.nextByte();
        }
        return coder;
    }

    public boolean decoding() {
        return decoding;
    }

    /** Codes one bit that is 1 with the given probability, and returns it. */
    public int code(int bit, int probabilityOfOne) {
        long middle = low + (((high - low) * probabilityOfOne) >>> 16);
        // The sign bit says whether value <= middle.
        int coded = decoding ? (int) ((value - middle - 1) >>> 63) : bit;
        // Masks instead of a branch: the bit is unpredictable by design.
        long ones = -(long) coded;
        high ^= (high ^ middle) & ones;
        low ^= (low ^ (middle + 1)) & ~ones;
        // Once the bounds agree in their top byte, it can never change.
        if ((low ^ high) < (1L << 24)) {
            shift();
        }
        return coded;
    }

    /** Codes the low {@code count} bits of a value at even odds, highest first, and returns them. */
    public int codeBits(int bits, int count) {
        int coded = 0;
        for (int i = count - 1; i >= 0; i--) {
            coded = (coded << 1) | code((bits >>> i) & 1, CERTAIN / 2);
        }
        return coded;
    }

    /** Returns how many bytes an encoder has produced so far. */
    public int size() {
        return position;
    }

    /** Ends encoding with the fewest bytes that, followed by zeros, decode to the same bits. */
    public byte[] finish() {
        assert !decoding : "a decoder's array is its caller's";
        if (low > 0) {
            // The top bytes of the bounds differ, so one byte always fits between them.
            put((int) ((low + 0xFF_FFFF) >>> 24));
        }
        int length = position;
        while (length > 0 && bytes[length - 1] == 0) {
            length--;
        }
        return Arrays.copyOf(bytes, length);
    }

    private void shift() {
        do {
            if (decoding) {
                value = ((value & 0xFF_FFFF) << 8) | nextByte();
            } else {
                put((int) (low >>> 24));
            }
            low = (low & 0xFF_FFFF) << 8;
            high = ((high & 0xFF_FFFF) << 8) | 0xFF;
        } while ((low ^ high) < (1L << 24));
    }

    private int nextByte() {
        return position < limit ? bytes[position++] & 0xFF : 0;
    }

    private void put(int octet) {
        if (position == bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * position);
        }
        bytes[position++] = (byte) octet;
    }
}
