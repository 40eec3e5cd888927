package io.refold.container.format.jpeg.model;

import io.refold.container.bytes.Slice;
import io.refold.container.format.jpeg.syntax.Plane;
import io.refold.container.format.jpeg.syntax.Quantiser;
import io.refold.container.format.jpeg.syntax.Stripe;
import io.refold.container.format.symbols.Alphabet;
import io.refold.container.format.symbols.Odds;
import io.refold.container.format.symbols.SymbolCoder;
import io.refold.container.work.Cancellation;

/**
 * The quick codec: one symbol in one context for each coefficient, where the other models weigh several contexts for
 * each bit. A block says how many of its AC coefficients are not zero, spells them up to the last of those, then DC.
 */
public final class SymbolModel implements StripeCodec {
    private static final int CLASSES = 16;
    private static final int DENSITIES = 10;
    private static final int[] BAND_OF_DIAGONAL = {0, 0, 1, 2, 2, 3, 3, 4, 4, 4, 5, 5, 5, 5, 5};
    private static final int BANDS = 6;

    /** A number and its negative share a symbol. */
    private static final Alphabet SIGNED = new Alphabet(0, 1, 1, 1, 1, 1, 2, 2, 3, 3, 4, 5, 6, 7, 9, 14);

    private static final Alphabet RANKS = new Alphabet(0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 3, 5);

    /** The first context of a coefficient, by how many are left that are not zero and by its place. */
    private static final short[] PLACES = new short[64 * 64];

    /** The two coefficients next to each one that come before it, or on an edge the one twice, in a byte each. */
    private static final int[] EARLIER = new int[64];

    private static final char[] ZEROS = new char[64];

    static {
        int[][] index = new int[8][8];
        for (int k = 1; k < 64; k++) {
            int u = Zigzag.u(k);
            int v = Zigzag.v(k);
            index[u][v] = k;
            int before = u > 0 ? index[u - 1][v] : index[0][v - 1];
            EARLIER[k] = (before << 8) | (v > 0 ? index[u][v - 1] : before);
            for (int left = 1; left < 64; left++) {
                int density = Math.min(DENSITIES - 1, Scale.of((48 * left) / (64 - k)));
                PLACES[(64 * left) + k] = (short) (((BAND_OF_DIAGONAL[u + v] * DENSITIES) + density) * CLASSES);
            }
        }
    }

    private final SymbolCoder coder = new SymbolCoder();
    private final Odds counts = new Odds(RANKS, 4 * CLASSES, SymbolModel::usualMean);
    private final Odds ac = new Odds(SIGNED, BANDS * DENSITIES * CLASSES, SymbolModel::acMean);
    private final Odds dc = new Odds(SIGNED, 8 * CLASSES, SymbolModel::usualMean);

    private static int usualMean(int context) {
        return 8 + (4 << ((context % CLASSES) / 2));
    }

    private static int acMean(int context) {
        int busy = context % CLASSES;
        return 2
                + ((context / CLASSES) % DENSITIES)
                + (busy < 2 ? 3 * busy : (3 * (2 + (busy % 2))) << ((busy / 2) - 1));
    }

    @Override
    public Slice encode(Stripe stripe, Quantiser[] quantisers, Cancellation cancellation) {
        coder.startEncoding();
        return code(stripe, quantisers, cancellation);
    }

    @Override
    public Stripe decode(Slice coded, Stripe empty, Quantiser[] quantisers, Cancellation cancellation) {
        coder.startDecoding(coded);
        code(empty, quantisers, cancellation);
        return empty;
    }

    private Slice code(Stripe stripe, Quantiser[] quantisers, Cancellation cancellation) {
        for (int index = 0; index < stripe.planes().length; index++) {
            // Later components are much like the second, and carry on with what it has learnt.
            if (index < 2) {
                counts.reset();
                ac.reset();
                dc.reset();
            }
            Plane plane = stripe.planes()[index];
            Borders borders = new Borders(quantisers[index], plane.width());
            // Each holds a line of blocks between two empty ones. A block overwrites the one above it as it goes.
            char[] sizes = new char[64 * (plane.width() + 2)];
            byte[] found = new byte[plane.width() + 2];
            for (int y = 0; y < stripe.rows() * plane.component().down(); y++) {
                cancellation.check();
                codeLine(plane, y, sizes, found, borders);
            }
        }
        return coder.finish();
    }

    private void codeLine(Plane plane, int y, char[] sizes, byte[] found, Borders borders) {
        for (int x = 0; x < plane.width(); x++) {
            int block = (y * plane.width()) + x;
            int count = codeCount(Long.bitCount(plane.nonZero()[block]), found, x + 1);
            plane.nonZero()[block] = codeAc(plane.coefficients(), 64 * block, count, sizes, 64 * (x + 1));
            codeDc(plane.coefficients(), 64 * block, count, borders, x, y);
        }
    }

    private int codeCount(int actual, byte[] found, int at) {
        int expected = ((3 * (found[at - 1] + found[at])) + (2 * found[at + 1]) + 4) >> 3;
        int doubt = Math.min(3, Scale.of(Math.abs(found[at - 1] - found[at])) >> 1);
        // Ranks alternate around the expected count for as long as there are counts on both sides.
        int near = Math.min(expected, 63 - expected);
        int mirror = expected < 32 ? 0 : 63;
        int rank = Math.abs(actual - expected) <= near ? Alphabet.fold(actual - expected) : actual ^ mirror;
        rank = coder.code(counts, (CLASSES * doubt) + Scale.of(expected), rank);
        int count = rank <= 2 * near ? expected + Alphabet.unfold(rank) : rank ^ mirror;
        found[at] = (byte) count;
        return count;
    }

    private long codeAc(short[] coefficients, int base, int count, char[] sizes, int at) {
        // DC comes last, so the lowest waves of the neighbours stand in for it.
        sizes[at] = (char) ((sizes[at + 1] + sizes[at + 2] + sizes[at - 63] + sizes[at - 62]) >> 2);
        long nonZero = 0;
        int k = 1;
        for (int left = count; left > 0 && k < 64; k++) {
            int earlier = EARLIER[k];
            int busy = sizes[at + k] + sizes[at + k - 64] + sizes[at + (earlier >> 8)] + sizes[at + (earlier & 63)];
            int context = PLACES[((64 * left) + k) & (PLACES.length - 1)] + Scale.of(busy);
            int number;
            if (coder.decoding()) {
                number = coder.decode(ac, context);
                coefficients[base + k] = (short) Alphabet.unfold(number);
            } else {
                number = coder.encode(ac, context, Alphabet.fold(coefficients[base + k]));
            }
            sizes[at + k] = (char) ((number + 1) >> 1);
            int present = -number >>> 31;
            nonZero |= (long) present << k;
            left -= present;
        }
        System.arraycopy(ZEROS, 0, sizes, at + k, 64 - k);
        return nonZero;
    }

    private void codeDc(short[] coefficients, int base, int count, Borders borders, int x, int y) {
        int expected = borders.predict(coefficients, base, x, y);
        int context = (CLASSES * ((2 * Scale.of(count)) / 3)) + Scale.of(borders.doubt());
        int miss = Alphabet.unfold(coder.code(dc, context, Alphabet.fold(coefficients[base] - expected)));
        coefficients[base] = (short) (expected + miss);
        borders.learn(x, expected + miss, miss);
    }
}
