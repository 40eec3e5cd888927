package io.refold.container.frame;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that a compressed stream takes to have come before it.
 *
 * @param base the base whose text has them at the offset, unless they are picks from a window
 */
public record Primer(@Nullable Base base, int offset, Slice bytes) {
    /** Zstd ignores a dictionary that is shorter. */
    public static final int MIN_LENGTH = 8;

    /** Zstd would read a dictionary that begins so as one with tables. */
    private static final int ZSTD_DICTIONARY_MAGIC = 0xEC30A437;

    /** Returns null for a range that cannot prime. */
    public static @Nullable Primer of(Base base, int offset, int length) {
        Slice bytes = base.range(base.text(), offset, length);
        return isUsable(bytes) ? new Primer(base, offset, bytes) : null;
    }

    /** Returns null for bytes that cannot prime. */
    public static @Nullable Primer of(Slice bytes) {
        return isUsable(bytes) ? new Primer(null, 0, bytes) : null;
    }

    public static @Nullable Primer read(ByteSource source, Base base, int windowLog) {
        int length = source.getVarint(1 << windowLog);
        return length == 0 ? null : required(of(base, source.getVarint(Integer.MAX_VALUE), length));
    }

    static Primer required(@Nullable Primer primer) {
        if (primer == null) {
            throw Refusal.damaged("a stream cannot be primed as its block says");
        }
        return primer;
    }

    public static void write(@Nullable Primer primer, ByteSink sink) {
        sink.putVarint(length(primer));
        if (primer != null) {
            sink.putVarint(primer.offset);
        }
    }

    public static int length(@Nullable Primer primer) {
        return primer == null ? 0 : primer.bytes.length();
    }

    public boolean isWhole() {
        return base != null && bytes.length() == base.text().length();
    }

    /** Returns the bytes for a library that wants a whole array, and does not change it. */
    public byte[] array() {
        return bytes.length() == bytes.array().length ? bytes.array() : bytes.toArray();
    }

    private static boolean isUsable(Slice bytes) {
        return bytes.length() >= MIN_LENGTH && Bytes.intLe(bytes.array(), bytes.offset()) != ZSTD_DICTIONARY_MAGIC;
    }
}
