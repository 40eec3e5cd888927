package io.refold.container.format.jpeg.syntax;

import io.refold.container.bytes.Refusal;

/** Writes entropy-coded bits into a range of an array, highest first, with a zero stuffed after each 0xFF. */
final class BitWriter {
    private final byte[] bytes;
    private final int end;
    private int position;
    private long bits;
    private int count;

    BitWriter(byte[] bytes, int start, int end) {
        this.bytes = bytes;
        this.position = start;
        this.end = end;
    }

    /** Writes up to 32 bits; {@code value} has no others set. */
    void write(long value, int length) {
        bits = (bits << length) | value;
        count += length;
        if (count >= 32) {
            drainWord();
        }
    }

    /** Fills up the last byte with the low bits of {@code padding}, then writes fill bytes and a marker. */
    void marker(int padding, int fillBytes, int marker) {
        int length = -count & 7;
        write(padding & ((1 << length) - 1), length);
        drainBytes();
        for (int i = 0; i <= fillBytes; i++) {
            put(0xFF);
        }
        put(marker);
    }

    /** Drops the bits of an unfinished byte and checks that the range is full. */
    void finish() {
        drainBytes();
        if (position != end) {
            throw Refusal.damaged("a JPEG scan is shorter than recorded");
        }
    }

    private void drainWord() {
        int word = (int) (bits >>> (count - 32));
        if ((word & ~(word + 0x0101_0101) & 0x8080_8080) != 0 || end - position < 4) {
            drainBytes();
            return;
        }
        bytes[position] = (byte) (word >> 24);
        bytes[position + 1] = (byte) (word >> 16);
        bytes[position + 2] = (byte) (word >> 8);
        bytes[position + 3] = (byte) word;
        position += 4;
        count -= 32;
    }

    private void drainBytes() {
        while (count >= 8) {
            count -= 8;
            int octet = (int) (bits >>> count) & 0xFF;
            put(octet);
            if (octet == 0xFF) {
                put(0);
            }
        }
    }

    private void put(int octet) {
        if (position == end) {
            throw Refusal.damaged("a JPEG scan is longer than recorded");
        }
        bytes[position++] = (byte) octet;
    }
}
