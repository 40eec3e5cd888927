package io.refold.core.model.learned;

import static io.refold.core.model.learned.Learner.NAT;
import static io.refold.core.model.learned.Learner.clamp;
import static io.refold.core.model.learned.Learner.scale;

import io.refold.core.coder.ArithmeticCoder;
import io.refold.core.deflate.Block;
import io.refold.core.deflate.Symbols;
import io.refold.core.deflate.Token;
import java.util.Arrays;

/** Codes a block's code lengths ahead of its tokens, from a greedy parse and the lengths of the block before. */
final class LengthsCoder {
    private static final int ROW = 64;
    private static final int WHOLE_CODE = 1 << Symbols.MAX_BITS;

    private final Learner used = new Learner(3 * ROW, 16);
    private final Learner longer = new Learner(6 * ROW, 6);
    private final int[] counts = new int[Symbols.COUNT];
    private final boolean[] occurs = new boolean[Token.END];
    private final byte[] before = new byte[Symbols.COUNT];
    /** By how much each length of the block before exceeded what its count suggested, as a price. */
    private final int[] surprises = new int[Symbols.COUNT];

    void reset(ArithmeticCoder coder) {
        used.reset(coder);
        longer.reset(coder);
        Arrays.fill(before, (byte) 0);
    }

    /** Returns the lengths of a dynamic block, until the next call. The tree has listed the block's first stretch. */
    byte[] code(byte[] text, MatchTree tree, Block block, int end) {
        Arrays.fill(occurs, false);
        for (int position = block.start; position < end; position++) {
            occurs[text[position] & 0xFF] = true;
        }
        countGreedily(text, tree);
        codeAlphabet(block.header.lengths, 0, Symbols.LITERALS);
        codeAlphabet(block.header.lengths, Symbols.FIRST_DISTANCE, Symbols.COUNT);
        return before;
    }

    private void countGreedily(byte[] text, MatchTree tree) {
        Arrays.fill(counts, 0);
        counts[Token.END] = 1;
        int position = tree.from;
        while (position < tree.to) {
            int match = tree.longest(position);
            int length = Math.min(Token.length(match), tree.to - position);
            int shortest = Token.distance(match) > 2048 ? 4 : 3;
            if (length < shortest || Token.length(tree.longest(position + 1)) > length) {
                counts[Token.literal(text, position++)]++;
            } else {
                counts[Symbols.ofLength(length)]++;
                counts[Symbols.ofDistance(Token.distance(match))]++;
                position += length;
            }
        }
    }

    private void codeAlphabet(byte[] lengths, int from, int to) {
        int total = 0;
        for (int symbol = from; symbol < to; symbol++) {
            total += counts[symbol];
        }
        int room = WHOLE_CODE;
        int neighbour = 0;
        int drift = 0;
        for (int symbol = from; symbol < to; symbol++) {
            int length = 0;
            if (codeUsed(symbol, lengths[symbol] != 0, symbol > from && before[symbol - 1] != 0, room)) {
                // The length that the greedy count deserves, with half a use added to keep it finite.
                int expected = Prices.log(2 * total + 2) - Prices.log(2 * counts[symbol] + 1);
                // No shorter code fits in the room that is left.
                int shortest = Math.max(1, Symbols.MAX_BITS + 1 - Learner.width(Math.max(room, 1)));
                length = codeLength(symbol, lengths[symbol], expected + drift, shortest, neighbour);
                surprises[symbol] = Prices.BIT * length - expected;
                drift += (surprises[symbol] - drift) / 8;
                room -= WHOLE_CODE >> length;
                neighbour = length;
            }
            before[symbol] = (byte) length;
        }
    }

    private boolean codeUsed(int symbol, boolean value, boolean neighbourUsed, int room) {
        if (room <= 0 || (symbol < Token.END && !occurs[symbol])) {
            used.add(2 * ROW + 32 + (neighbourUsed ? 1 : 0));
            return used.flag(-5 * NAT, value);
        }
        int count = Math.min(counts[symbol], 7);
        used.add(8 * kind(symbol) + count);
        used.add(ROW + 4 * Math.min(count, 2) + (neighbourUsed ? 2 : 0) + (before[symbol] != 0 ? 1 : 0));
        used.add(2 * ROW + (count == 0 ? before[symbol] : 16));
        return used.flag(count == 0 ? -NAT : (2 + count) * NAT, value);
    }

    /** Asks whether the length exceeds a bound, stepping from the expected one until the answer turns. */
    private int codeLength(int symbol, int length, int expected, int shortest, int neighbour) {
        int least = 1;
        int most = Symbols.MAX_BITS;
        int bound = clamp(expected / Prices.BIT, 1, Symbols.MAX_BITS - 1);
        int sureness = Math.min(Learner.width(counts[symbol]), 6);
        while (least < most) {
            int margin = expected - Prices.BIT * bound - Prices.BIT / 2;
            int turn = least > 1 ? 1 : most < Symbols.MAX_BITS ? 2 : 0;
            longer.add(8 * sureness + clamp((margin >> 3) + 4, 0, 7));
            longer.add(ROW + 8 * turn + clamp(neighbour - bound + 3, 0, 7) + 32 * (kind(symbol) == 0 ? 0 : 1));
            if (before[symbol] != 0) {
                longer.add(2 * ROW + 8 * (sureness / 2) + clamp(before[symbol] - bound + 3, 0, 7));
                longer.add(3 * ROW + 8 * kind(symbol) + clamp((surprises[symbol] >> 3) + 4, 0, 7));
            }
            longer.add(4 * ROW + 16 * turn + bound);
            longer.add(5 * ROW + 16 * kind(symbol) + scale(counts[symbol]));
            int prior = bound < shortest ? 8 * NAT : clamp(margin, -24, 24) * (6 + 2 * sureness);
            if (longer.flag(prior, length > bound)) {
                least = ++bound;
            } else {
                most = bound--;
            }
        }
        return least;
    }

    private static int kind(int symbol) {
        return symbol <= Token.END ? 0 : symbol < Symbols.FIRST_DISTANCE ? 1 : 2;
    }
}
