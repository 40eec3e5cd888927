package io.refold.container.frame;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The latest large runs of coded bytes. They bypass the compressor, so this is what catches a repeated image. */
public final class RecentCoded {
    public static final int MIN_LENGTH = 64;
    public static final int CAPACITY = 16 << 20;

    private final Map<Long, Slice> byNumber = new HashMap<>();
    private long next;
    private long size;

    /** Whether runs have been dropped before their time. */
    private boolean hasShed;

    public static boolean keeps(Slice coded) {
        return coded.length() >= MIN_LENGTH && coded.length() <= CAPACITY;
    }

    /** Keeps a copy of bytes that were spelled out, and tells whether they are of a length that is kept. */
    public boolean add(Slice coded) {
        if (!keeps(coded)) {
            return false;
        }
        byNumber.put(next++, Slice.of(coded.toArray()));
        size += coded.length();
        keep(CAPACITY);
        return true;
    }

    /** Returns the run that has this many later ones, if it is still kept. */
    public @Nullable Slice get(long age) {
        return byNumber.get(next - 1 - age);
    }

    /** Drops the oldest runs until the rest fit in this much. */
    public void shed(long room) {
        hasShed |= size > room;
        keep(room);
    }

    /** Says why {@link #get} did not find a run. */
    public Refusal whyMissing(long age) {
        return hasShed && age < next
                ? Refusal.needsMemory(CAPACITY, size)
                : Refusal.damaged("a step repeats coded bytes that are not there");
    }

    /** Returns how many runs have ever been kept. */
    public long count() {
        return next;
    }

    public int kept() {
        return byNumber.size();
    }

    public long size() {
        return size;
    }

    private void keep(long bytes) {
        while (size > bytes) {
            size -= Objects.requireNonNull(byNumber.remove(next - byNumber.size()))
                    .length();
        }
    }
}
