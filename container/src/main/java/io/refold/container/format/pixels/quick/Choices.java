package io.refold.container.format.pixels.quick;

import io.refold.container.work.Scratch;
import java.util.Arrays;

/** Adaptive odds of five symbols by context. A context's four boundaries share a word, and move in one step. */
final class Choices {
    private static final long ONES = Lanes.ONES;
    private static final int TOP = (1 << RangeCoder.PRECISION) - 8;
    /** Keeps the boundaries apart, so that no symbol is impossible. */
    private static final long GAPS = 0x0004_0003_0002_0001L;

    private static final int SETTLED = 62;

    private final RangeCoder coder;
    private final long[] boundaries;
    private final byte[] counts;

    Choices(RangeCoder coder, int contexts, Scratch scratch) {
        this.coder = coder;
        boundaries = scratch.longs(contexts);
        counts = scratch.bytes(contexts);
        Arrays.fill(boundaries, TOP / 5 * GAPS);
    }

    int code(int context, int actual) {
        long state = boundaries[context];
        long bounds = state + GAPS;
        int symbol = coder.decoding() ? Long.bitCount(Lanes.atLeast(coder.target() * ONES, bounds)) >> 4 : actual;
        // Java cannot shift by 64 at once.
        int half = 8 * symbol;
        long from = symbol == 0 ? 0 : bounds >>> (2 * half - 16);
        // The fifth symbol has no lane, and ends at certainty.
        long to = (bounds >>> half >>> half) | ((symbol & 4) << 13);
        coder.narrow((int) from & 0xFFFF, (int) to & 0xFFFF);
        int count = counts[context];
        int rate = 31 - Integer.numberOfLeadingZeros(count + 2);
        long above = -1L << half << half;
        long kept = (0xFFFF >> rate) * ONES;
        long rise = ((TOP * ONES - state) >>> rate) & kept & above;
        long fall = (state >>> rate) & kept & ~above;
        boundaries[context] = state + rise - fall;
        counts[context] = (byte) Math.min(count + 1, SETTLED);
        return symbol;
    }
}
