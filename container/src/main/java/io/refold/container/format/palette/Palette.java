package io.refold.container.format.palette;

import io.refold.container.bytes.Slice;
import java.util.Arrays;

/**
 * The indexes that an image uses, ranked by halving their colours again and again along the widest channel. A rank is
 * coded as its path through those halves, so each choice is about a difference in colour, which neighbours foretell.
 */
public final class Palette {
    public static final int SIZE = 256;

    private static final int[] CHANNEL_WEIGHTS = {2, 4, 3};

    final int count;

    /** By rank. */
    final int[] colours = new int[SIZE];

    final byte[] indexes = new byte[SIZE];

    /** By index; -1 if it is not used. */
    final int[] ranks = new int[SIZE];

    /** By the first rank of an upper half: the channel's shift, and the sum of its values on both sides of the cut. */
    final int[] cutShifts = new int[SIZE];

    final int[] cutSums = new int[SIZE];

    /** Colours are 0xRRGGBB, and an index beyond them is that grey. At least one index must be used. */
    Palette(int[] table, boolean[] used) {
        int found = 0;
        int[] entries = new int[SIZE];
        for (int index = 0; index < SIZE; index++) {
            if (used[index]) {
                entries[found++] = ((index < table.length ? table[index] : index * 0x01_0101) << Byte.SIZE) | index;
            }
        }
        count = found;
        halve(entries, 0, count);
        Arrays.fill(ranks, -1);
        for (int rank = 0; rank < count; rank++) {
            colours[rank] = entries[rank] >>> Byte.SIZE;
            indexes[rank] = (byte) entries[rank];
            ranks[entries[rank] & 0xFF] = rank;
        }
    }

    /** Returns colours from their red, green and blue bytes. */
    public static int[] colours(Slice triples) {
        int[] colours = new int[triples.length() / 3];
        for (int i = 0; i < triples.length(); i++) {
            colours[i / 3] = (colours[i / 3] << Byte.SIZE) | (triples.array()[triples.offset() + i] & 0xFF);
        }
        return colours;
    }

    /** Marks the indexes that some pixels use. */
    public static void survey(Slice pixels, boolean[] used) {
        byte[] bytes = pixels.array();
        for (int at = pixels.offset(); at < pixels.end(); at++) {
            used[bytes[at] & 0xFF] = true;
        }
    }

    /** Returns the first rank whose colour is nearest. */
    int nearest(int colour) {
        int best = 0;
        int least = Integer.MAX_VALUE;
        for (int rank = 0; rank < count && least > 0; rank++) {
            int distance = distance(colour, colours[rank]);
            if (distance < least) {
                least = distance;
                best = rank;
            }
        }
        return best;
    }

    static int distance(int a, int b) {
        return Math.abs((a >> 16) - (b >> 16))
                + Math.abs(((a >> 8) & 0xFF) - ((b >> 8) & 0xFF))
                + Math.abs((a & 0xFF) - (b & 0xFF));
    }

    private void halve(int[] entries, int from, int to) {
        if (to - from < 2) {
            return;
        }
        int shift = widestChannel(entries, from, to);
        long[] keys = new long[to - from];
        for (int i = from; i < to; i++) {
            keys[i - from] = ((long) channel(entries[i], shift) << Integer.SIZE) | Integer.toUnsignedLong(entries[i]);
        }
        Arrays.sort(keys);
        for (int i = from; i < to; i++) {
            entries[i] = (int) keys[i - from];
        }
        int middle = (from + to) >>> 1;
        cutShifts[middle] = shift;
        cutSums[middle] = channel(entries[middle - 1], shift) + channel(entries[middle], shift);
        halve(entries, from, middle);
        halve(entries, middle, to);
    }

    private static int widestChannel(int[] entries, int from, int to) {
        int widest = 0;
        int most = -1;
        for (int c = 0; c < CHANNEL_WEIGHTS.length; c++) {
            int low = 0xFF;
            int high = 0;
            for (int i = from; i < to; i++) {
                low = Math.min(low, channel(entries[i], Byte.SIZE * c));
                high = Math.max(high, channel(entries[i], Byte.SIZE * c));
            }
            if ((high - low) * CHANNEL_WEIGHTS[c] > most) {
                most = (high - low) * CHANNEL_WEIGHTS[c];
                widest = Byte.SIZE * c;
            }
        }
        return widest;
    }

    private static int channel(int entry, int shift) {
        return (entry >>> (Byte.SIZE + shift)) & 0xFF;
    }
}
