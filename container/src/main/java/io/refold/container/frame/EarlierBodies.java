package io.refold.container.frame;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import java.util.Arrays;

/**
 * The window of a stream of stretches: its latest bodies, whole. A position counts the bytes of all bodies since the
 * stream began. This never changes, so any number of threads may read it while the stream goes on.
 */
public final class EarlierBodies {
    /** So that tiny bodies cannot fill the window with objects. */
    private static final int MAX_COUNT = 256;

    private final long capacity;
    private final Slice[] bodies;

    /** Where each body begins, and then where the last one ends. */
    private final long[] starts;

    public EarlierBodies(int windowLog) {
        this(1L << windowLog, new Slice[0], new long[1]);
    }

    private EarlierBodies(long capacity, Slice[] bodies, long[] starts) {
        this.capacity = capacity;
        this.bodies = bodies;
        this.starts = starts;
    }

    /** Returns the window for the block after this body, which must not be empty. */
    public EarlierBodies plus(Slice body) {
        assert body.length() > 0;
        int count = bodies.length + 1;
        Slice[] allBodies = Arrays.copyOf(bodies, count);
        long[] allStarts = Arrays.copyOf(starts, count + 1);
        allBodies[count - 1] = body;
        allStarts[count] = end() + body.length();
        int first = Math.max(count - MAX_COUNT, 0);
        while (allStarts[count] - allStarts[first] > capacity) {
            first++;
        }
        return new EarlierBodies(
                capacity, Arrays.copyOfRange(allBodies, first, count), Arrays.copyOfRange(allStarts, first, count + 1));
    }

    public long start() {
        return starts[0];
    }

    public long end() {
        return starts[bodies.length];
    }

    /** Returns where the body begins in which a position of the window lies. */
    public long startOfBodyAt(long position) {
        return starts[indexAt(position)];
    }

    public Slice bodyAt(long position) {
        return bodies[indexAt(position)];
    }

    /** Adds a range of the window to a sink. */
    public void copy(long position, int length, ByteSink sink) {
        if (position < start() || position > end() - length) {
            throw Refusal.damaged("a block refers to bytes outside its window");
        }
        for (long at = position; at < position + length; ) {
            int index = indexAt(at);
            long until = Math.min(starts[index + 1], position + length);
            sink.put(bodies[index].slice((int) (at - starts[index]), (int) (until - at)));
            at = until;
        }
    }

    private int indexAt(long position) {
        int found = Arrays.binarySearch(starts, position);
        return found >= 0 ? found : -found - 2;
    }
}
