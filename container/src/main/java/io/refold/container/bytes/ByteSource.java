package io.refold.container.bytes;

/** Reads what {@link ByteSink} writes, from bytes that cannot be trusted: running out is damage. */
public final class ByteSource {
    private final byte[] bytes;
    private final int limit;
    private int position;

    public ByteSource(Slice slice) {
        bytes = slice.array();
        position = slice.offset();
        limit = slice.end();
    }

    /** Returns a source that reads the same bytes by itself. */
    public ByteSource copy() {
        return new ByteSource(new Slice(bytes, position, remaining()));
    }

    public int remaining() {
        return limit - position;
    }

    public int get() {
        return bytes[advance(1)] & 0xFF;
    }

    public int getIntLe() {
        return Bytes.intLe(bytes, advance(Integer.BYTES));
    }

    public long getLongLe() {
        return Bytes.longLe(bytes, advance(Long.BYTES));
    }

    /** Reads a varint of at most 63 bits. */
    public long getVarint() {
        long value = 0;
        for (int shift = 0; shift < 63; shift += 7) {
            int octet = get();
            value |= (long) (octet & 0x7F) << shift;
            if (octet < 0x80) {
                return value;
            }
        }
        throw Refusal.damaged("a number is too long");
    }

    /** Reads a varint that may not exceed {@code max}. */
    public int getVarint(int max) {
        long value = getVarint();
        if (value > max) {
            throw Refusal.damaged("a number is out of range");
        }
        return (int) value;
    }

    /** Reads a varint that picks a variant or holds flags. A value above {@code newest} is from a later release. */
    public int getVariant(int newest, String what) {
        long value = getVarint();
        if (value > newest) {
            throw Refusal.unknown(what, value);
        }
        return (int) value;
    }

    public long getSigned() {
        long value = getVarint();
        return (value >>> 1) ^ -(value & 1);
    }

    public Slice take(int count) {
        return new Slice(bytes, advance(count), count);
    }

    public Slice takeCounted() {
        return take(getVarint(remaining()));
    }

    /** Takes the bytes before the next zero, and passes the zero. */
    public Slice takeUntilZero() {
        int end = position;
        while (end < limit && bytes[end] != 0) {
            end++;
        }
        int length = end - position;
        return new Slice(bytes, advance(length + 1), length);
    }

    public Slice rest() {
        return take(remaining());
    }

    private int advance(int count) {
        if (count < 0 || count > remaining()) {
            throw Refusal.damaged("a field runs past its end");
        }
        position += count;
        return position - count;
    }
}
