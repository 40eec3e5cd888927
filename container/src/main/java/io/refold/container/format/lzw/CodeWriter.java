package io.refold.container.format.lzw;

import io.refold.container.bytes.FixedSink;

/** Packs codes into bytes. */
final class CodeWriter {
    private final FixedSink sink;
    private final boolean highBitFirst;
    private int bits;
    private int count;

    /** The first {@code skipped} bits, fewer than eight, are dropped: an earlier step has written them. */
    CodeWriter(FixedSink sink, boolean highBitFirst, int skipped) {
        this.sink = sink;
        this.highBitFirst = highBitFirst;
        count = -skipped;
    }

    void put(int code, int width) {
        int value = code & ((1 << width) - 1);
        if (highBitFirst) {
            bits = (bits << width) | value;
        } else {
            bits |= count < 0 ? value >>> -count : value << count;
        }
        for (count += width; count >= Byte.SIZE; count -= Byte.SIZE) {
            sink.put(highBitFirst ? bits >>> (count - Byte.SIZE) : bits);
            bits = highBitFirst ? bits : bits >>> Byte.SIZE;
        }
    }

    /** Fills the last byte with the low bits of a value. */
    void finish(int padding) {
        if (count > 0) {
            put(padding, Byte.SIZE - count);
        }
    }
}
