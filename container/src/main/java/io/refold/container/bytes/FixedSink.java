package io.refold.container.bytes;

/** Fills an array from parts that cannot be trusted: writing too much or too little is damage. */
public final class FixedSink {
    private final byte[] bytes;
    private int size;

    public FixedSink(byte[] bytes) {
        this.bytes = bytes;
    }

    public byte[] array() {
        return bytes;
    }

    public int size() {
        return size;
    }

    public int room() {
        return bytes.length - size;
    }

    public void put(int octet) {
        bytes[advance(1)] = (byte) octet;
    }

    public void put(byte[] source, int offset, int length) {
        System.arraycopy(source, offset, bytes, advance(length), length);
    }

    public void put(Slice slice) {
        put(slice.array(), slice.offset(), slice.length());
    }

    public void putDecimal(long value) {
        putDecimal(value, digits(value));
    }

    /** Writes a number with zeros before it, in exactly {@code width} digits. */
    public void putDecimal(long value, int width) {
        spell(advance(width), value, width);
    }

    /** Puts a number among the bytes already written. */
    public void insertDecimal(int at, long value) {
        int width = digits(value);
        int moved = advance(width) - at;
        System.arraycopy(bytes, at, bytes, at + width, moved);
        spell(at, value, width);
    }

    public void requireFull() {
        if (size != bytes.length) {
            throw Refusal.damaged("a step makes fewer bytes than it says");
        }
    }

    private void spell(int at, long value, int width) {
        long rest = value;
        for (int i = at + width - 1; i >= at; i--, rest /= 10) {
            bytes[i] = (byte) ('0' + rest % 10);
        }
        if (value < 0 || rest != 0) {
            throw Refusal.damaged("a number is out of range");
        }
    }

    private static int digits(long value) {
        int digits = 1;
        for (long rest = value; rest >= 10; rest /= 10) {
            digits++;
        }
        return digits;
    }

    private int advance(int count) {
        if (count > room()) {
            throw Refusal.damaged("a step makes more bytes than it says");
        }
        size += count;
        return size - count;
    }
}
