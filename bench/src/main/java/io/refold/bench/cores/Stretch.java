package io.refold.bench.cores;

import java.util.ArrayList;
import java.util.List;

/** Work that one thread did without waiting, and the stretches that had to end before it. */
final class Stretch {
    final List<Stretch> before = new ArrayList<>(2);
    long nanos;

    /** The job memory that it had. */
    long memory;
}
