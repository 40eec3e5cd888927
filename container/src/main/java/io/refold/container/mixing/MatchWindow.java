package io.refold.container.mixing;

import io.refold.container.bytes.Bytes;
import java.util.Arrays;

/**
 * The bytes that matches may point to, shared by all lanes, with an index of long strings. It changes only between
 * rounds, but for the <i>holes</i>: what each lane had still to code when the round began. No lane reads another's
 * hole, so what it reads is the same in both directions, however the threads run.
 */
final class MatchWindow {
    /** The length of an indexed string. */
    static final int KEY = 16;

    private static final int SPACING = 8;

    /** A claimed length is believed only this far ahead of what has been decoded. */
    private static final int LONGEST_STRETCH = 16 << 20;

    byte[] bytes = new byte[0];
    private final int size;
    private int[] index = {};
    private int[] holeStarts = {};
    private int[] holeEnds = {};
    private int cursor;
    private int filled;

    MatchWindow(int sizeLog) {
        size = 1 << sizeLog;
    }

    void setLanes(int lanes) {
        holeStarts = new int[lanes];
        holeEnds = new int[lanes];
    }

    static long memory(int sizeLog) {
        return (1L << sizeLog) + (1L << (sizeLog - 3));
    }

    /** Returns how many bytes the next stretch may hold. */
    int room() {
        return Math.min(Math.min(size / 4, LONGEST_STRETCH), size - cursor);
    }

    /** Makes room for a stretch, over the oldest bytes if need be, and returns where it begins. */
    int open(int length) {
        assert length <= room() : "a stretch never wraps around";
        if (filled == 0) {
            index = new int[size >> 5];
        }
        int start = cursor;
        cursor = (start + length) & (size - 1);
        filled = Math.max(filled, start + length);
        if (filled > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.min(size, Math.max(filled, 2 * bytes.length)));
        }
        return start;
    }

    void setHole(int lane, int start, int end) {
        holeStarts[lane] = start;
        holeEnds[lane] = end;
    }

    /** Indexes the strings within bytes that have become known. */
    void publish(int from, int to) {
        for (int end = (from + KEY + SPACING - 1) & -SPACING; end < to; end += SPACING) {
            long older = Long.reverseBytes(Bytes.longLe(bytes, end - KEY));
            index[slot(older, Long.reverseBytes(Bytes.longLe(bytes, end - Long.BYTES)))] = end;
        }
    }

    /** Returns what may have followed these 16 bytes, or 0. */
    int find(long older, long newer) {
        return index[slot(older, newer)];
    }

    /** Returns where the known bytes from {@code at} on end, for a lane that has come to {@code position}. */
    int knownEnd(int at, int lane, int position) {
        int end = filled;
        for (int i = 0; i < holeEnds.length; i++) {
            if (at < holeEnds[i] && holeStarts[i] < holeEnds[i] && (i != lane || at >= position)) {
                end = Math.min(end, holeStarts[i]);
            }
        }
        return end;
    }

    /** Returns where the known bytes before a known one, or before a lane's own position, begin. */
    int knownStart(int at) {
        int start = 0;
        for (int i = 0; i < holeEnds.length; i++) {
            if (holeEnds[i] <= at && holeStarts[i] < holeEnds[i]) {
                start = Math.max(start, holeEnds[i]);
            }
        }
        return start;
    }

    private int slot(long older, long newer) {
        return Hashes.of(older * Hashes.GOLDEN + newer) & (index.length - 1);
    }
}
