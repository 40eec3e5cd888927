package io.refold.container.format.pixels.model;

import io.refold.container.mixing.Counters;
import io.refold.core.coder.ArithmeticCoder;
import java.util.Arrays;

/** Codes bits by mixing what several contexts have seen. Each context is the part of one word that a mask picks. */
public final class MaskedOdds {
    private static final int LIMIT = 127;
    private static final int LEVELS = 4;

    /** How much the last contexts have seen chooses a set of weights. */
    private static final int SECOND_SETS = 256;

    private final long[] masks;
    private final int shift;
    private final int sure;
    private final Counters counters;
    private final Mixer mixer;
    private final int[] slots;

    /**
     * Makes one table for all contexts, in which they may collide.
     *
     * @param sure how near to certainty the first context must be to code a bit alone, which is far quicker
     * @param sets how many sets of weights the caller chooses from
     */
    public MaskedOdds(long[] masks, int tableBits, int sure, int sets) {
        this.masks = masks;
        this.sure = sure;
        shift = Long.SIZE - tableBits;
        counters = new Counters(1 << tableBits, LIMIT);
        slots = new int[masks.length];
        int[] weights = new int[(LEVELS * masks.length) + 1];
        Arrays.fill(weights, 0, LEVELS * masks.length, 72_000 / masks.length);
        mixer = new Mixer(weights, sets, SECOND_SETS);
    }

    /** Codes a bit and returns it. The first context also sees the {@code hint}. */
    public int code(ArithmeticCoder coder, long word, int hint, int set, int bit) {
        int first = slot(word & masks[0], -hint);
        int probability = counters.probability(first);
        return Math.min(probability, ArithmeticCoder.CERTAIN - probability) <= sure
                ? counters.code(coder, first, bit)
                : mix(coder, word, first, set, bit);
    }

    private int mix(ArithmeticCoder coder, long word, int first, int set, int bit) {
        slots[0] = first;
        int levels = level(first);
        for (int i = 1; i < slots.length; i++) {
            slots[i] = slot(word & masks[i], i);
            levels = (levels << 2) | level(slots[i]);
        }
        mixer.start(set, levels % SECOND_SETS);
        for (int i = slots.length - 1; i >= 0; i--, levels >>= 2) {
            mixer.add((LEVELS * i) + (levels & 3), counters.logit(slots[i]));
        }
        mixer.add(LEVELS * slots.length, 256);
        int coded = coder.code(bit, mixer.probability());
        mixer.update(coded);
        for (int slot : slots) {
            counters.update(slot, coded);
        }
        return coded;
    }

    private int slot(long context, int salt) {
        return (int) (Hashes.combine(Hashes.combine(0, context), salt) >>> shift);
    }

    private int level(int slot) {
        int count = counters.count(slot);
        // Each term is the sign bit of a difference: counts are too erratic for branches.
        return ((1 - count) >>> 31) + ((5 - count) >>> 31) + ((29 - count) >>> 31);
    }
}
