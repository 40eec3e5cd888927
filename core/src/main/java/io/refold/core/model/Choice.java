package io.refold.core.model;

import io.refold.core.coder.ArithmeticCoder;

/**
 * A model and its parameters, which open every segment's corrections.
 *
 * @param model an id from {@link Models}
 * @param parameters below 2^28. The low four bits, usually a level, cost four; each further four cost six, or two if
 *     they are zero, up to the last that are not
 */
public record Choice(int model, int parameters) {
    /** zlib at its defaults. */
    public static final Choice USUAL = new Choice(Models.ZLIB, 6);

    private static final int MAX_ID_WIDTH = 16;
    private static final int PARAMETER_BITS = 28;

    public boolean sameAs(Choice other) {
        return model == other.model && parameters == other.parameters;
    }

    /** Codes this choice, or when decoding ignores it, and returns the real one. */
    public Choice code(ArithmeticCoder coder) {
        assert parameters >>> PARAMETER_BITS == 0 : "higher bits would be dropped";
        if (coder.code(sameAs(USUAL) ? 1 : 0, ArithmeticCoder.CERTAIN / 4) == 1) {
            return USUAL;
        }
        int id = codeId(coder, model);
        int coded = coder.codeBits(parameters, 4);
        for (int shift = 4; shift < PARAMETER_BITS && !flag(coder, (parameters >>> shift) == 0); shift += 4) {
            if (!flag(coder, ((parameters >>> shift) & 15) == 0)) {
                coded |= coder.codeBits(parameters >>> shift, 4) << shift;
            }
        }
        return new Choice(id, coded);
    }

    public String describe() {
        return Models.describe(model, parameters);
    }

    private static int codeId(ArithmeticCoder coder, int value) {
        // Elias gamma: the width of one more than the id in unary, then its bits below the top one.
        int actualWidth = 31 - Integer.numberOfLeadingZeros(value + 1);
        int width = 0;
        while (width < MAX_ID_WIDTH && !flag(coder, width == actualWidth)) {
            width++;
        }
        return ((1 << width) | coder.codeBits(value + 1, width)) - 1;
    }

    private static boolean flag(ArithmeticCoder coder, boolean value) {
        return coder.codeBits(value ? 1 : 0, 1) == 1;
    }
}
