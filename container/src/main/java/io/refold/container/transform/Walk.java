package io.refold.container.transform;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import org.jspecify.annotations.Nullable;

/**
 * Moves the fields of a binary format between its bytes and columns, so that one description of the format serves both
 * directions. That description {@link #peek}s at a field, {@link #number codes} what it makes of it, and {@link #put}s
 * the field that follows from the result.
 *
 * <p>Unfolding peeks at the real bytes, writes the columns, and only compares what is put: any difference is a
 * {@link Refusal}, so whatever it accepts will fold. Folding peeks at zeros, reads the columns, and writes what is put.
 * Fields are big-endian and unsigned.
 */
public final class Walk {
    private final byte[] bytes;
    private final int start;
    private final int length;
    private final @Nullable ColumnSink sink;
    private final ColumnSource source;
    private int position;

    private Walk(Slice original, @Nullable ColumnSink sink, ColumnSource source) {
        bytes = original.array();
        start = original.offset();
        length = original.length();
        this.sink = sink;
        this.source = source;
    }

    public static Walk unfolding(Slice original, ColumnSink columns) {
        return new Walk(original, columns, ColumnSource.NONE);
    }

    public static Walk folding(ColumnSource columns, Slice output) {
        return new Walk(output, null, columns);
    }

    public boolean isUnfolding() {
        return sink != null;
    }

    public int position() {
        return position;
    }

    public int length() {
        return length;
    }

    /** Codes a number from 0 to 255 as a byte. Folding ignores the argument, here and in the other codes. */
    public int octet(int tag, int value) {
        if (sink == null) {
            return source.of(tag).get();
        }
        sink.of(tag).put(value);
        return value & 0xFF;
    }

    /** Codes 32 bits as a varint. */
    public int number(int tag, int value) {
        if (sink == null) {
            return (int) source.of(tag).getVarint();
        }
        sink.of(tag).putVarint(Integer.toUnsignedLong(value));
        return value;
    }

    /** Codes a number as its signed difference from a guess. */
    public int near(int tag, int guess, int value) {
        return guess + unzigzag(number(tag, zigzag(value - guess)));
    }

    /** Maps 0, -1, 1, -2... to 0, 1, 2, 3... */
    public static int zigzag(int value) {
        return (value << 1) ^ (value >> 31);
    }

    public static int unzigzag(int code) {
        return (code >>> 1) ^ -(code & 1);
    }

    /** Moves a field as it is, coded as a number, or as a byte if it is one. */
    public int field(int tag, int width) {
        return put(width, width == 1 ? octet(tag, peek(1)) : number(tag, peek(width)));
    }

    /** Moves bytes as they are. */
    public void copy(int tag, int count) {
        int at = advance(count);
        if (sink == null) {
            ByteSource column = source.of(tag);
            column.take(count).copyTo(bytes, start + at);
        } else {
            sink.of(tag).put(bytes, start + at, count);
        }
    }

    public int peek(int width) {
        return peekAt(position, width);
    }

    /** Returns a field of the original, or 0 if it lies outside or this walk is folding. */
    public int peekAt(int at, int width) {
        return sink == null || at < 0 || at > length - width ? 0 : get(at, width);
    }

    /** Returns a field that has been put. */
    public int get(int at, int width) {
        int first = bytes[start + at] & 0xFF;
        if (width == 1) {
            return first;
        }
        int value = first;
        for (int i = 1; i < width; i++) {
            value = (value << 8) | (bytes[start + at + i] & 0xFF);
        }
        return value;
    }

    /** Puts the low bytes of a number next, and returns what they hold. */
    public int put(int width, int value) {
        return putAt(advance(width), width, value);
    }

    /** Fills a field that was passed with {@link #advance}. */
    public int putAt(int at, int width, int value) {
        int cut = value & (-1 >>> (Integer.SIZE - (Byte.SIZE * width)));
        if (sink == null) {
            for (int i = width - 1, rest = cut; i >= 0; i--, rest >>>= 8) {
                bytes[start + at + i] = (byte) rest;
            }
        } else {
            require(get(at, width) == cut);
        }
        return cut;
    }

    /** Passes bytes that are put later, and returns where they begin. */
    public int advance(int count) {
        require(count >= 0 && count <= length - position);
        position += count;
        return position - count;
    }

    public static void require(boolean condition) {
        if (!condition) {
            throw Refusal.damaged("a step's columns do not make its bytes");
        }
    }
}
