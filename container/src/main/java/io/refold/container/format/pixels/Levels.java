package io.refold.container.format.pixels;

import io.refold.container.bytes.Refusal;
import io.refold.container.mixing.Counters;
import io.refold.core.coder.ArithmeticCoder;
import java.util.Arrays;

/**
 * The list of values that a channel takes. The model sees only places in the list, which closes the gaps of a
 * stretched or widened image, and can bring a palette's similar colours together.
 */
public final class Levels {
    private Levels() {}

    public static char[] all(int bits) {
        char[] levels = new char[1 << bits];
        for (int value = 0; value < levels.length; value++) {
            levels[value] = (char) value;
        }
        return levels;
    }

    /** Codes at least two distinct values of {@code bits} bits, and returns them. Decoding ignores the list given. */
    static char[] code(ArithmeticCoder coder, char[] levels, int bits) {
        boolean ascending = true;
        for (int i = 1; i < levels.length; i++) {
            ascending &= levels[i - 1] < levels[i];
        }
        if (coder.codeBits(ascending && levels.length == 1 << bits ? 1 : 0, 1) == 1) {
            return all(bits);
        }
        char[] sorted = codeSet(coder, levels, bits);
        if (sorted.length < 2) {
            throw Refusal.damaged("an image channel has too few levels");
        }
        return bits > 8 || coder.codeBits(ascending ? 1 : 0, 1) == 1 ? sorted : codeOrder(coder, levels, sorted);
    }

    private static char[] codeSet(ArithmeticCoder coder, char[] levels, int bits) {
        byte[] used = new byte[1 << bits];
        for (char level : levels) {
            used[level] = 1;
        }
        Counters counters = new Counters(7 * 4, 255);
        char[] sorted = new char[used.length];
        int count = 0;
        int gap = 0;
        int lastGap = 0;
        for (int value = 0; value < used.length; value++) {
            int context = (Math.max(-3, Math.min(3, gap - lastGap)) + 3) * 4 + Math.min(3, lastGap);
            if (counters.code(coder, context, used[value]) == 1) {
                sorted[count++] = (char) value;
                lastGap = gap;
                gap = 0;
            } else {
                gap++;
            }
        }
        return Arrays.copyOf(sorted, count);
    }

    /** Names each level by its place among those not yet named. */
    private static char[] codeOrder(ArithmeticCoder coder, char[] levels, char[] sorted) {
        char[] ordered = new char[sorted.length];
        for (int i = 0; i < ordered.length; i++) {
            int left = ordered.length - i;
            int place = coder.decoding() ? 0 : Arrays.binarySearch(sorted, 0, left, levels[i]);
            place = coder.codeBits(place, 32 - Integer.numberOfLeadingZeros(left - 1));
            if (place >= left) {
                throw Refusal.damaged("an image's levels are out of range");
            }
            ordered[i] = sorted[place];
            System.arraycopy(sorted, place + 1, sorted, place, left - place - 1);
        }
        return ordered;
    }
}
