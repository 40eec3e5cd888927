package io.refold.container.format.numbers.scan;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the stretches of some bytes that look like records, and their width. In a table, a byte resembles the one a
 * record earlier far more than those at other distances. Only samples are looked at, so that noise costs little.
 */
final class Periods {
    static final int MAX_PERIOD = 64;

    private static final int SAMPLE = 512;
    private static final int MIN_WINDOW = 2 << 10;
    private static final int MAX_WINDOWS = 32;

    /** Among this many windows, one that differs from both its neighbours is taken for chance. */
    private static final int MANY_WINDOWS = 16;

    private static final int NONE = 0;
    private static final long LOW_NIBBLES = 0x0F0F0F0F0F0F0F0FL;

    record Stretch(Slice bytes, int period) {}

    private Periods() {}

    static List<Stretch> find(Slice bytes) {
        int windows = Math.max(1, Math.min(bytes.length() / MIN_WINDOW, MAX_WINDOWS));
        int window = bytes.length() / windows;
        int[] scores = new int[MAX_PERIOD + 1];
        int[] periods = new int[windows + 1];
        for (int i = 0; i < windows; i++) {
            periods[i] = periodOf(bytes.slice(i * window, window), i == 0 ? NONE : periods[i - 1], scores);
        }
        for (int i = 1; i < windows && windows >= MANY_WINDOWS; i++) {
            periods[i] = periods[i] == periods[i + 1] ? periods[i] : periods[i - 1];
        }
        List<Stretch> stretches = new ArrayList<>();
        for (int first = 0, end = 1; end <= windows; end++) {
            if (periods[end] != periods[first]) {
                int length = (end == windows ? bytes.length() : end * window) - (first * window);
                if (periods[first] != NONE) {
                    stretches.add(new Stretch(bytes.slice(first * window, length), periods[first]));
                }
                first = end;
            }
        }
        return stretches;
    }

    /** Keeps to the current period unless another is clearly better. */
    private static int periodOf(Slice window, int current, int[] scores) {
        int length = Math.min(SAMPLE, window.length() - MAX_PERIOD) & -Long.BYTES;
        int first = window.offset() + MAX_PERIOD + ((window.length() - MAX_PERIOD - length) / 2);
        int best = 0;
        int worst = length;
        for (int period = 1; period <= MAX_PERIOD; period++) {
            scores[period] = alike(window.array(), first, length, period);
            best = Math.max(best, scores[period]);
            worst = Math.min(worst, scores[period]);
        }
        int contrast = best - worst;
        if (contrast < length / 8) {
            return worst > length / 2 ? current : NONE;
        } else if (current != NONE && scores[current] >= best - (contrast / 2)) {
            return current;
        }
        int period = 1;
        while (scores[period] < best - (contrast / 6)) {
            period++;
        }
        return period;
    }

    /** Counts the bytes that have the same upper half as the one a distance before. */
    private static int alike(byte[] bytes, int from, int length, int distance) {
        int unlike = 0;
        for (int at = from; at < from + length; at += Long.BYTES) {
            long halves = ((Bytes.longLe(bytes, at) ^ Bytes.longLe(bytes, at - distance)) >>> 4) & LOW_NIBBLES;
            unlike += Long.bitCount((halves + LOW_NIBBLES) & ~LOW_NIBBLES);
        }
        return length - unlike;
    }
}
