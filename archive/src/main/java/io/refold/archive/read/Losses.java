package io.refold.archive.read;

import io.refold.LostRange;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The parts of a tar that salvage cannot give. */
final class Losses {
    /** All the damage, also that which cost nothing. */
    final List<LostRange> damage;

    private final NavigableMap<Long, Long> endByStart = new TreeMap<>();

    Losses(List<LostRange> damage) {
        this.damage = damage;
        for (LostRange range : damage) {
            long length = range.length().orElse(Long.MAX_VALUE - range.offset());
            if (length > 0) {
                endByStart.merge(range.offset(), range.offset() + length, Math::max);
            }
        }
    }

    /** Returns how many of these bytes come before the next loss, and throws if the first is lost. */
    int intact(long position, int length) throws LostException {
        var before = endByStart.floorEntry(position);
        if (before != null && position < before.getValue()) {
            throw new LostException(before.getValue());
        }
        Long next = endByStart.higherKey(position);
        return next == null ? length : (int) Math.min(length, next - position);
    }
}
