package io.refold.container.format.jpeg.scan;

/**
 * Reads entropy-coded bits, highest first, dropping stuffed zeros. At a marker or the end it supplies zeros, and counts
 * them. Stuffing needs a buffer of bits, where DEFLATE's reader is a bare position.
 */
final class BitReader {
    private static final int MAX_FILL_BYTES = 255;

    private final byte[] bytes;
    private final int start;
    private final int end;
    private int position;
    /** Unread bits, from the top. */
    private long bits;

    private int count;
    private int invented;
    private int markedPosition;
    private int markedCount;

    BitReader(byte[] bytes, int start, int end) {
        this.bytes = bytes;
        this.start = start;
        this.end = end;
        position = start;
        markedPosition = start;
    }

    /** Returns the next 32 bits. */
    int peek() {
        if (count < 32) {
            refill();
        }
        return (int) (bits >>> 32);
    }

    /** Consumes bits that {@link #peek} has shown. */
    void skip(int length) {
        bits <<= length;
        count -= length;
    }

    /** Reads up to 31 bits. */
    int read(int length) {
        int value = peek() >>> 1 >>> (31 - length);
        skip(length);
        return value;
    }

    /** Returns how many bits the buffer really has: negative once invented ones were consumed. */
    int buffered() {
        return count - invented;
    }

    /** Steps over a marker that must come next. Returns how many fill bytes precede it, or -1 if it is not there. */
    int skipMarker(int marker) {
        int at = position;
        while (at < end && bytes[at] == -1) {
            at++;
        }
        int fillBytes = at - position - 1;
        if (fillBytes < 0 || fillBytes > MAX_FILL_BYTES || at == end || bytes[at] != (byte) marker) {
            return -1;
        }
        position = at + 1;
        bits = 0;
        count = 0;
        invented = 0;
        return fillBytes;
    }

    void mark() {
        markedPosition = position;
        markedCount = buffered();
    }

    /** Returns where the bytes end that were wholly consumed at the last {@link #mark}. */
    int markedEnd() {
        int at = markedPosition;
        for (int unread = markedCount; unread > 0; unread -= 8) {
            at -= at - 2 >= start && bytes[at - 2] == -1 && bytes[at - 1] == 0 ? 2 : 1;
        }
        return at;
    }

    private void refill() {
        if (end - position >= 4) {
            int word = (bytes[position] << 24)
                    | ((bytes[position + 1] & 0xFF) << 16)
                    | ((bytes[position + 2] & 0xFF) << 8)
                    | (bytes[position + 3] & 0xFF);
            if ((word & ~(word + 0x0101_0101) & 0x8080_8080) == 0) {
                bits |= (word & 0xFFFF_FFFFL) << (32 - count);
                count += 32;
                position += 4;
                return;
            }
        }
        refillCarefully();
    }

    private void refillCarefully() {
        for (; count < 32; count += 8) {
            if (position < end && bytes[position] != -1) {
                bits |= (bytes[position++] & 0xFFL) << (56 - count);
            } else if (position + 1 < end && bytes[position + 1] == 0) {
                bits |= 0xFFL << (56 - count);
                position += 2;
            } else {
                invented += 8;
            }
        }
    }
}
