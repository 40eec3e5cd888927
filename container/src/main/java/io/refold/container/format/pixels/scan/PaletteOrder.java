package io.refold.container.format.pixels.scan;

import io.refold.container.format.pixels.model.Raster;
import java.util.Arrays;

/** Orders a palette so that colours which touch in the image get near indexes, and can be predicted like greys. */
final class PaletteOrder {
    /** How often each two different values are neighbours, in both orders. */
    private final int[][] contacts;

    private final int[] uses;

    private PaletteOrder(Raster raster, int bits) {
        contacts = new int[1 << bits][1 << bits];
        uses = new int[1 << bits];
        long[] pixels = raster.pixels();
        for (int y = 0; y < raster.height(); y++) {
            int start = raster.rowStart(y);
            for (int at = start, end = start + raster.width(); at < end; at++) {
                int value = (int) pixels[at];
                uses[value]++;
                touch(value, at > start ? (int) pixels[at - 1] : value);
                touch(value, y > 0 ? (int) pixels[at - raster.stride()] : value);
            }
        }
    }

    /** Returns the levels of an image of one channel and at most 8 bits, reordered if that is worth storing. */
    static char[] improve(Raster raster, int bits, char[] levels) {
        PaletteOrder order = new PaletteOrder(raster, bits);
        char[] chain = order.chain();
        long before = order.cost(levels);
        long saving = before - order.cost(chain);
        return saving > before / 6 && saving > 40L * bits * chain.length ? chain : levels;
    }

    private void touch(int a, int b) {
        if (a != b) {
            contacts[a][b]++;
            contacts[b][a]++;
        }
    }

    /** Grows a chain: the value in most contact with it joins at the end that its neighbours are nearer to. */
    private char[] chain() {
        int count = uses.length;
        char[] chain = new char[2 * count];
        int from = count;
        int to = count;
        long[] pull = new long[count];
        for (int value = 0; value < count; value++) {
            pull[value] = uses[value] == 0 ? Long.MIN_VALUE : uses[value] >> 8;
        }
        for (int next = strongest(pull); pull[next] >= 0; next = strongest(pull)) {
            long towardsEnd = 0;
            for (int i = from; i < to; i++) {
                towardsEnd += (long) contacts[next][chain[i]] * (2 * i - from - to + 1);
            }
            chain[towardsEnd >= 0 ? to++ : --from] = (char) next;
            pull[next] = Long.MIN_VALUE;
            for (int value = 0; value < count; value++) {
                pull[value] += contacts[next][value];
            }
        }
        return Arrays.copyOfRange(chain, from, to);
    }

    private static int strongest(long[] pull) {
        int best = 0;
        for (int value = 1; value < pull.length; value++) {
            best = pull[value] > pull[best] ? value : best;
        }
        return best;
    }

    /** Returns the bits in all differences between neighbours. */
    private long cost(char[] order) {
        long cost = 0;
        for (int i = 0; i < order.length; i++) {
            for (int j = 0; j < i; j++) {
                cost += (long) contacts[order[i]][order[j]] * (32 - Integer.numberOfLeadingZeros(i - j));
            }
        }
        return cost;
    }
}
