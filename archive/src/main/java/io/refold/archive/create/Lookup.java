package io.refold.archive.create;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Finds members of a base by a number, in a fifth of the memory of a map. */
final class Lookup {
    private final Stored[] sorted;
    private final long[] keys;

    Lookup(List<Stored> members, ToLongFunction<Stored> key) {
        sorted = members.toArray(new Stored[0]);
        Arrays.sort(sorted, Comparator.comparingLong(key));
        keys = Arrays.stream(sorted).mapToLong(key).toArray();
    }

    /** Returns one of those that have this key. */
    @Nullable
    Stored find(long key) {
        int at = Arrays.binarySearch(keys, key);
        return at < 0 ? null : sorted[at];
    }
}
