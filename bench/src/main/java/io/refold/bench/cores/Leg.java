package io.refold.bench.cores;

import java.util.ArrayList;
import java.util.List;

/** Work that one thread did without waiting, and the legs that had to end before it. */
final class Leg {
    final List<Leg> before = new ArrayList<>(2);
    long nanos;

    /** The job memory that it had. */
    long memory;

    /** When it would have ended on any number of cores. */
    long end;

    long start() {
        long start = 0;
        for (Leg earlier : before) {
            start = Math.max(start, earlier.end);
        }
        return start;
    }
}
