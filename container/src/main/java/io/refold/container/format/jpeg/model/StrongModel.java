package io.refold.container.format.jpeg.model;

import io.refold.core.coder.ArithmeticCoder;
import org.jspecify.annotations.Nullable;

/**
 * The model of {@code --best}: more contexts for a size, and every sign and mantissa bit modelled. At {@code --ultra} a
 * {@link Network} has the last word on each bit.
 */
final class StrongModel extends AcModel {
    private static final int WIDE = 2 * TABLE;

    private final int[] signSlots = new int[6];
    private final int[] mantissaSlots = new int[4];
    private final NetworkInputs inputs = new NetworkInputs();
    private final @Nullable Network network;

    /** The sums may settle further where a network follows the picture's changes. */
    StrongModel(@Nullable Network network) {
        super(network == null ? new SizeCoder(10, 28, 230, 4800) : new SizeCoder(10, 8, 200, 4800), 7 * WIDE, 5 * WIDE);
        this.network = network;
    }

    @Override
    void codeBand(ArithmeticCoder coder, Neighbourhood at, int band, long members) {
        short[] coefficients = at.plane.coefficients();
        long nonZero = at.plane.nonZero()[at.block];
        boolean mayEnd = true;
        for (long rest = members; rest != 0; rest &= rest - 1) {
            int k = Long.numberOfTrailingZeros(rest);
            int value = coefficients[64 * at.block + k];
            // ENDS is all ones, which spares an unpredictable branch.
            int size = SizeCoder.sizeOf(value) | ((Long.bitCount(nonZero & rest) - 1) >> 31);
            size = codeSize(coder, at, rest, k, band, size, mayEnd);
            mayEnd = size > 0;
            if (mayEnd) {
                value = codeValue(coder, at, k, band, size, value);
                at.found |= 1L << k;
                at.record(k, value, Math.abs(value));
            } else if (size == SizeCoder.ENDS) {
                return;
            }
        }
    }

    private int codeSize(
            ArithmeticCoder coder, Neighbourhood at, long rest, int k, int band, int size, boolean mayEnd) {
        int u = Zigzag.u(k);
        int v = Zigzag.v(k);
        int group = Zigzag.group(k) << 4;
        int edge = band == INTERIOR_BAND ? 0 : 256;
        int state = mayEnd ? 0 : 512;
        int fromTop = at.seams.fromTop(k);
        int fromLeft = at.seams.fromLeft(k);
        int lower = (Scale.ofByte(at.activity.within(Math.abs(u - 1), v)) << 4)
                | Scale.ofByte(at.activity.within(u, Math.abs(v - 1)));
        int[] more = sizes.moreSlots;
        // How many coefficients this block has shown so far.
        more[0] = 4 * TABLE + ((k << 4) | Scale.ofBits(at.found));
        // The two next lower waves of this block, one in each direction.
        more[1] = 5 * TABLE + ((u > v ? 512 : 0) | edge | lower);
        if (band == INTERIOR_BAND) {
            // What the two borders ask for. If they differ in sign, the value is likely to be small.
            int opposed = ((fromTop ^ fromLeft) >> 31) & 256;
            more[2] = 6 * TABLE + (opposed | (Scale.of(Math.abs(fromTop)) << 4) | Scale.of(Math.abs(fromLeft)));
        } else {
            // What the border asks for here, and further along the edge, which tells whether the band ends.
            int later = mayEnd ? Scale.of(laterGuess(at, rest, band)) : 0;
            more[2] = 6 * TABLE + (512 | (Scale.of(Math.abs(fromTop + fromLeft) >> 1) << 4) | later);
        }
        long around = Zigzag.around(k);
        if (at.hasPrevious) {
            // Colour follows brightness: the size here in the previous and first components, what the previous one has
            // left and nearby, and how well its signs have agreed.
            int previous = Scale.of(Math.abs(at.previousValue(k))) << 4;
            int first = Scale.of(Math.abs(at.firstValue(k))) << 4;
            more[3] = 7 * TABLE + (state | edge | previous | Scale.ofBits(at.inPrevious & rest));
            more[4] = 8 * TABLE + (edge | first | Long.bitCount(at.inPrevious & around));
            more[5] = 9 * TABLE + (edge | previous | (Math.abs(agreement) >> 3));
        } else {
            // The first component has only itself: the waves around this one in the blocks above and on the left, their
            // sizes here, and how full its own row and column of this block are.
            int sides = (Scale.ofByte(at.activity.above(k)) << 4) | Scale.ofByte(at.activity.left(k));
            more[3] = 7 * TABLE + (state | edge | (Long.bitCount(at.above & around) + Long.bitCount(at.left & around)));
            more[4] = 8 * TABLE + ((u > v ? 512 : 0) | edge | sides);
            more[5] = 9 * TABLE
                    + ((group << 2)
                            | (Long.bitCount(at.found & Zigzag.COLUMN[u]) << 3)
                            | Long.bitCount(at.found & Zigzag.ROW[v]));
        }
        // As in the default model: what the neighbours have left, their sizes, this block's, and then the borders.
        int slot0 = byNeighbours(at, rest, k, band, mayEnd ? MAY_END : AFTER_ZERO);
        int slot1 = TABLE + (group | Scale.ofByte(at.activity.outer(k) >> 1));
        int slot2 = 2 * TABLE + (state | group | Scale.ofByte(at.activity.inner(k)));
        int slot3 = 3 * TABLE + (group | Scale.of((Math.abs(fromTop) + Math.abs(fromLeft)) >> 1));
        if (network == null) {
            return sizes.code(coder, size, mayEnd, slot0, slot1, slot2, slot3);
        }
        inputs.setSizeSlots(slot0, slot1, slot2, slot3, more);
        inputs.setSurroundings(at, k, band, passed(band, rest), agreement);
        network.look(inputs.rows);
        return sizes.code(coder, network, size, mayEnd, inputs.rows);
    }

    private int codeValue(ArithmeticCoder coder, Neighbourhood at, int k, int band, int size, int value) {
        int u = Zigzag.u(k);
        int v = Zigzag.v(k);
        int sizeClass = Math.min(size - 1, 3);
        int fromTop = at.seams.fromTop(k);
        int fromLeft = at.seams.fromLeft(k);
        int previous = at.previousValue(k);
        // A sign follows the borders together, the previous component, and the borders apart.
        signSlots[0] = bySeams(k, size, fromTop + fromLeft);
        signSlots[1] = WIDE + byPrevious(previous, size);
        signSlots[2] = 2 * WIDE + ((sizeClass << 10) | (Scale.signed(fromTop >> 1) << 5) | Scale.signed(fromLeft >> 1));
        // Textures repeat signs: in the neighbours, in the other components, and two waves along in this block.
        signSlots[3] = 4 * WIDE + 9 * k + signs(at.aboveValue(k), at.leftValue(k));
        signSlots[4] = 5 * WIDE + 9 * k + signs(previous, at.firstValue(k));
        signSlots[5] = 6 * WIDE + 9 * k + signs(at.known(u < 2 ? u + 2 : u - 2, v), at.known(u, v < 2 ? v + 2 : v - 2));
        int negative = signs.code(coder, value >>> 31, signSlots, network, Network.SIGNS + sizeClass);
        noteSign(previous, negative);
        int sign = 1 - 2 * negative;
        int guess = sign * (fromTop + fromLeft);
        return sign
                * codeMantissa(coder, k, Math.min(band, 1), size, Math.abs(value), negative, guess, Math.abs(previous));
    }

    private int codeMantissa(
            ArithmeticCoder coder, int k, int edge, int size, int magnitude, int negative, int guess, int previous) {
        int coded = 1 << (size - 1);
        for (int bit = size - 2; bit >= 0; bit--) {
            int stage = (edge << 9) | (Math.min(size - 2 - bit, 3) << 7) | (Math.min(size - 2, 3) << 5);
            int threshold = coded | (1 << bit);
            // Smaller values are likelier, the more so the more steeply the odds of the sizes fell.
            mantissaSlots[0] = (edge << 9) | (size << 4) | (bit == size - 2 ? sizes.slope() : 256 | bit);
            // Whether the borders' guess, and then the previous component's value, reach what this bit asks about.
            mantissaSlots[1] = WIDE + (stage | Scale.signed((guess + 4 - 8 * threshold) >> (bit + 1)));
            mantissaSlots[2] = 2 * WIDE + (stage | Scale.signed((4 * (previous - threshold) + 2) >> bit));
            // A picture that was a JPEG before has gaps in each coefficient's histogram.
            mantissaSlots[3] = 3 * WIDE + ((k << 6) | Math.min(threshold, 63));
            int question = bit == size - 2 ? Network.HIGH_BITS + 2 * Math.min(bit, 3) + negative : Network.LOW_BITS;
            coded |= mantissas.code(coder, (magnitude >> bit) & 1, mantissaSlots, network, question) << bit;
        }
        return coded;
    }

    /** Returns the largest guess for the rest of an edge, which tells whether the band goes on. */
    private static int laterGuess(Neighbourhood at, long rest, int band) {
        int largest = 0;
        for (long later = rest & (rest - 1); later != 0; later &= later - 1) {
            int k = Long.numberOfTrailingZeros(later);
            largest = Math.max(largest, Math.abs(band == TOP_BAND ? at.seams.fromTop(k) : at.seams.fromLeft(k)));
        }
        return largest;
    }

    private static int signs(int one, int other) {
        return 3 * Integer.signum(one) + Integer.signum(other) + 4;
    }
}
