package io.refold.container.bytes;

import java.util.ArrayList;
import java.util.List;

/** Bytes gathered from many slices. It copies those that would keep a much larger array alive. */
public final class Rope {
    private static final int WORTH_SHARING = 1 << 10;
    private static final int RUN_LENGTH = 256 << 10;

    private final List<Slice> slices = new ArrayList<>();
    private ByteSink copied = new ByteSink(0);
    private long length;

    public Rope add(Slice slice) {
        if (slice.length() >= WORTH_SHARING && slice.length() >= slice.array().length / 4) {
            return share(slice);
        } else if (copied.size() + slice.length() > RUN_LENGTH) {
            seal();
        }
        copied.put(slice);
        length += slice.length();
        return this;
    }

    /** Adds a slice without ever copying it, for an array that stays alive anyway. */
    public Rope share(Slice slice) {
        seal();
        slices.add(slice);
        length += slice.length();
        return this;
    }

    public Rope add(Rope other) {
        seal();
        slices.addAll(other.slices());
        length += other.length;
        return this;
    }

    public long length() {
        return length;
    }

    public List<Slice> slices() {
        seal();
        return slices;
    }

    /** Returns the bytes in parts of this length and a shorter last one, sharing them. */
    public List<Rope> split(int partLength) {
        List<Rope> parts = new ArrayList<>();
        Rope part = null;
        for (Slice slice : slices()) {
            for (Slice rest = slice; rest.length() > 0; ) {
                if (part == null || part.length == partLength) {
                    part = new Rope();
                    parts.add(part);
                }
                int count = (int) Math.min(rest.length(), partLength - part.length);
                part.share(rest.slice(0, count));
                rest = rest.from(count);
            }
        }
        return parts;
    }

    /** Returns all the bytes in one piece. */
    public Slice joined() {
        return slices().size() == 1 ? slices.get(0) : Slice.of(toArray());
    }

    /** Returns a copy of all the bytes. */
    public byte[] toArray() {
        byte[] whole = new byte[Math.toIntExact(length)];
        int at = 0;
        for (Slice slice : slices()) {
            slice.copyTo(whole, at);
            at += slice.length();
        }
        return whole;
    }

    private void seal() {
        if (copied.size() > 0) {
            slices.add(copied.slice());
            copied = new ByteSink(0);
        }
    }
}
