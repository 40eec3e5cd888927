package io.refold.core.correction;

import io.refold.core.coder.ArithmeticCoder;
import java.util.Arrays;

/**
 * A set of adaptive probabilities. Callers phrase each flag so that true is the usual answer: a run of true flags
 * encodes to nothing but zeros, which the coder leaves out.
 */
public final class Contexts {
    /** How many contexts {@link #number} uses. */
    public static final int NUMBER = 64;

    private static final int SLOWEST = 62;
    private static final int MARGIN = 16;

    // Each state is a probability, times 256, plus how many bits it has seen.
    private final int[] states;
    private final int initial;
    private ArithmeticCoder coder = ArithmeticCoder.encoder();
    private boolean used = true;

    /** Makes contexts that start by expecting true with the given odds in sixteen. */
    public Contexts(int count, int sixteenths) {
        assert sixteenths > 0 && sixteenths < 16 : "no bit is ever certain";
        states = new int[count];
        initial = (sixteenths * (ArithmeticCoder.CERTAIN / 16)) << 8;
    }

    /** Forgets everything, and codes with the given coder from now on. */
    public void reset(ArithmeticCoder next) {
        coder = next;
        if (used) {
            Arrays.fill(states, initial);
            used = false;
        }
    }

    public boolean flag(int context, boolean value) {
        return bit(context, value ? 1 : 0) == 1;
    }

    public int bit(int context, int value) {
        int probability = states[context] >>> 8;
        int seen = states[context] & 0xFF;
        int bit = coder.code(value, probability);
        int goal = bit == 1 ? ArithmeticCoder.CERTAIN - MARGIN : MARGIN;
        // A running mean at first, and from SLOWEST on a fixed rate.
        probability += (goal - probability) / (seen + 3);
        states[context] = (probability << 8) | Math.min(seen + 1, SLOWEST);
        used = true;
        return bit;
    }

    /** Codes a value of {@code count} bits, highest first, in {@code 1 << count} contexts. */
    public int tree(int context, int value, int count) {
        int node = 1;
        for (int i = count - 1; i >= 0; i--) {
            node = (node << 1) | bit(context + node, (value >>> i) & 1);
        }
        return node - (1 << count);
    }

    /** Codes a value from 0 to 2^31 - 2, small ones cheapest, in {@link #NUMBER} contexts. */
    public int number(int context, int value) {
        // One more than the value has a leading 1 to drop. Its width goes in unary, and only its next bit adapts.
        int actualWidth = 31 - Integer.numberOfLeadingZeros(value + 1);
        int width = 0;
        while (width < 30 && !flag(context + width, width == actualWidth)) {
            width++;
        }
        if (width == 0) {
            return 0;
        }
        int top = 2 | bit(context + 32 + width, ((value + 1) >>> (width - 1)) & 1);
        return ((top << (width - 1)) | coder.codeBits(value + 1, width - 1)) - 1;
    }

    /** Codes a value of either sign, those near zero cheapest, in {@link #NUMBER} contexts. */
    public int signed(int context, int value) {
        // Zigzag: 0, -1, 1, -2 and so on become 0, 1, 2, 3.
        int folded = number(context, (value << 1) ^ (value >> 31));
        return (folded >>> 1) ^ -(folded & 1);
    }
}
