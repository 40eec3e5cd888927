package io.refold.container.frame;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;

/** How the bodies of a stream of blocks are compressed. */
public enum Method {
    RAW(Format.RAW, 0),
    ZSTD(Format.ZSTD, 0),
    LZMA2(Format.LZMA2, 0),
    MIXING(Format.NAMED, 1),
    STRETCHES(Format.NAMED, 2);

    private static final Method[] ALL = values();

    /** What the type of each of its blocks holds. */
    public final int compression;

    /** The byte with which its first block begins, if its compression is {@link Format#NAMED}. */
    public final int number;

    Method(int compression, int number) {
        this.compression = compression;
        this.number = number;
    }

    /** Returns the method of the stream that a block begins, and leaves the content at its coded bytes. */
    public static Method read(Block first, ByteSource content) {
        int number = first.compression() == Format.NAMED ? content.get() : 0;
        for (Method method : ALL) {
            if (method.compression == first.compression() && method.number == number) {
                return method;
            }
        }
        throw Refusal.unknown("compression method", number);
    }

    /** Tells whether the window takes only as much memory as has been written to it. */
    public boolean fillsWindow() {
        return this == ZSTD || this == STRETCHES;
    }

    /** Returns the memory that making a body of this length takes for a while, beside the body and the window. */
    public long workingMemory(int length) {
        return this == STRETCHES ? StretchDecompressor.workingMemory(length) : 0;
    }
}
