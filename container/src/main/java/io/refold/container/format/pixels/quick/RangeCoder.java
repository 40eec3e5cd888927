package io.refold.container.format.pixels.quick;

import io.refold.container.bytes.Slice;
import java.util.Arrays;

/** A range coder for both directions, which takes a whole symbol in one step where the binary coder takes several. */
public final class RangeCoder {
    /** The frequencies of an alphabet add up to two to this power. */
    static final int PRECISION = 15;

    private static final int WINDOW_BYTES = 7;
    private static final long WINDOW = 1L << (8 * WINDOW_BYTES);
    private static final long NARROW = WINDOW >> Integer.SIZE;

    private final boolean decoding;
    private final int limit;
    private byte[] bytes;
    private int position;
    private long range = WINDOW;

    /** The start of the range when encoding, and how far above that the coded number is when decoding. */
    private long low;

    private RangeCoder(boolean decoding, byte[] bytes, int position, int limit) {
        this.decoding = decoding;
        this.bytes = bytes;
        this.position = position;
        this.limit = limit;
    }

    public static RangeCoder encoder() {
        return new RangeCoder(false, new byte[256], 0, 0);
    }

    /** Starts decoding. Zeros follow the given bytes for ever. */
    public static RangeCoder decoder(Slice coded) {
        RangeCoder coder = new RangeCoder(true, coded.array(), coded.offset(), coded.end());
        coder.read(WINDOW_BYTES);
        return coder;
    }

    boolean decoding() {
        return decoding;
    }

    /** Returns a number that lies among the frequencies of the next symbol. */
    int target() {
        return (int) Math.min(low / (range >> PRECISION), (1 << PRECISION) - 1);
    }

    /** Passes the symbol whose frequencies are those from {@code from} up to {@code to}. */
    void narrow(int from, int to) {
        long unit = range >> PRECISION;
        low += decoding ? -unit * from : unit * from;
        range = unit * (to - from);
        if (range <= NARROW) {
            widen();
        }
    }

    /** Codes the low {@code count} bits of a value, at most {@link #PRECISION}, at even odds, and returns them. */
    int codeBits(int value, int count) {
        int shift = PRECISION - count;
        int bits = decoding ? target() >> shift : value & ((1 << count) - 1);
        narrow(bits << shift, (bits + 1) << shift);
        return bits;
    }

    /** Ends encoding with few bytes that, followed by zeros, decode to the same symbols. */
    public Slice finish() {
        low = (low + Long.highestOneBit(range) - 1) & -Long.highestOneBit(range);
        write();
        int length = position;
        while (length > 0 && bytes[length - 1] == 0) {
            length--;
        }
        return new Slice(bytes, 0, length);
    }

    private void widen() {
        range <<= Integer.SIZE;
        if (decoding) {
            read(Integer.BYTES);
        } else {
            write();
        }
    }

    private void read(int count) {
        for (int i = 0; i < count; i++) {
            low = ((low << 8) | (position < limit ? bytes[position++] & 0xFF : 0)) & (WINDOW - 1);
        }
    }

    private void write() {
        if (position + Integer.BYTES > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * bytes.length);
        }
        boolean carry = low >= WINDOW;
        for (int at = position - 1; carry; at--) {
            carry = ++bytes[at] == 0;
        }
        for (int shift = 8 * (WINDOW_BYTES - 1); shift >= 8 * (WINDOW_BYTES - Integer.BYTES); shift -= 8) {
            bytes[position++] = (byte) (low >> shift);
        }
        low = (low & (NARROW - 1)) << Integer.SIZE;
    }
}
