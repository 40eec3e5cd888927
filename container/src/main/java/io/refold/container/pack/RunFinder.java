package io.refold.container.pack;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Rope;
import io.refold.container.bytes.Slice;
import io.refold.container.work.Cancellation;
import java.util.Arrays;

/**
 * Finds long runs that other bytes have in common with one part of a base. Thread-safe. It knows the base by a window
 * at every {@link #STRIDE}th byte, and looks up the window at every byte of the others.
 */
final class RunFinder {
    /** Every common run of this length holds a whole window. */
    static final int SHORTEST = 48;

    private static final int WINDOW = 32;
    private static final int STRIDE = 16;
    private static final long MULTIPLIER = 0x9E37_79B9_7F4A_7C15L;

    private final byte[] base;
    private final int[] table;
    private final int shift;

    /** A table that would take more than {@code room} has fewer slots, and misses some short runs. */
    RunFinder(Slice part, long room) {
        base = part.length() == part.array().length ? part.array() : part.toArray();
        long slots = Math.min(memory(base.length), room) / Integer.BYTES;
        int bits = Long.SIZE - 1 - Long.numberOfLeadingZeros(slots | 2);
        table = new int[1 << bits];
        shift = Long.SIZE - bits;
        for (int at = 0; at + WINDOW <= base.length; at += STRIDE) {
            table[slot(base, at)] = at;
        }
    }

    /** Returns the most that the tables for so many bytes take. */
    static long memory(long length) {
        return 2 * length / STRIDE * Integer.BYTES;
    }

    /** Takes the runs of at least {@code shortest} bytes out of some bytes. */
    Subtraction subtraction(int shortest, Cancellation cancellation) {
        return new Subtraction(shortest, cancellation);
    }

    private int slot(byte[] bytes, int at) {
        long hash = 0;
        for (int i = 0; i < WINDOW; i += Long.BYTES) {
            hash = Long.rotateLeft(hash + Bytes.longLe(bytes, at + i), 29) * MULTIPLIER;
        }
        return (int) (hash >>> shift);
    }

    /** The copies of one block's body or coded bytes, whose pieces are given in order. */
    final class Subtraction {
        final CopyList list = new CopyList();

        /** How many bytes the copies stand for. */
        long copied;

        /** Where in the base the first copy begins. */
        int firstSource;

        private final int shortest;
        private final Cancellation cancellation;

        private Subtraction(int shortest, Cancellation cancellation) {
            this.shortest = shortest;
            this.cancellation = cancellation;
        }

        /** Adds to {@code rest} what the base does not have. */
        void take(Slice piece, Rope rest) {
            byte[] bytes = piece.array();
            int start = piece.offset();
            for (int at = start, tries = 1; at + WINDOW <= piece.end(); at++, tries++) {
                if ((tries & 0xFFFF) == 0) {
                    cancellation.check();
                }
                int source = find(bytes, at, list.inStep() + (at - start));
                if (source < 0) {
                    continue;
                }
                int ahead = Arrays.mismatch(bytes, at, piece.end(), base, source, base.length);
                int end = ahead < 0 ? piece.end() : at + ahead;
                int back = 0;
                while (back < Math.min(at - start, Math.min(source, shortest))
                        && bytes[at - back - 1] == base[source - back - 1]) {
                    back++;
                }
                if (end - at + back >= shortest) {
                    keep(new Slice(bytes, start, at - back - start), rest);
                    copy(source - back, end - at + back);
                    start = end;
                    at = end - 1;
                } else {
                    at = end - WINDOW;
                }
            }
            keep(new Slice(bytes, start, piece.end() - start), rest);
        }

        /** After a change in place the base goes on as before, and that beats another copy of the same window. */
        private int find(byte[] bytes, int at, long inStep) {
            if (Bytes.longLe(bytes, at) == Bytes.longLe(bytes, at + Long.BYTES)) {
                // Padding is in every file, and costs the compressor less than a copy.
                return -1;
            } else if (inStep <= base.length - WINDOW && matches(bytes, at, (int) inStep)) {
                return (int) inStep;
            }
            int source = table[slot(bytes, at)];
            return source <= base.length - WINDOW && matches(bytes, at, source) ? source : -1;
        }

        private boolean matches(byte[] bytes, int at, int source) {
            return Bytes.longLe(bytes, at) == Bytes.longLe(base, source)
                    && Arrays.equals(bytes, at, at + WINDOW, base, source, source + WINDOW);
        }

        private void keep(Slice bytes, Rope rest) {
            rest.add(bytes);
            list.keep(bytes.length());
        }

        private void copy(int source, int length) {
            list.copy(source, length);
            firstSource = copied == 0 ? source : firstSource;
            copied += length;
        }
    }
}
