package io.refold.core.model;

import io.refold.core.coder.ArithmeticCoder;

/**
 * A model and its parameters, which open every segment's corrections.
 *
 * @param model an id from {@link Models}
 * @param parameters not negative. The low four bits, usually a level, cost four bits; the rest cost one if zero
 */
public record Choice(int model, int parameters) {
    /** zlib at its defaults. */
    public static final Choice USUAL = new Choice(Models.ZLIB, 6);

    private static final int MAX_WIDTH = 26;

    public boolean sameAs(Choice other) {
        return model == other.model && parameters == other.parameters;
    }

    /** Codes this choice, or when decoding ignores it, and returns the real one. */
    public Choice code(ArithmeticCoder coder) {
        if (coder.code(sameAs(USUAL) ? 1 : 0, ArithmeticCoder.CERTAIN / 4) == 1) {
            return USUAL;
        }
        int id = codeNumber(coder, model);
        int low = coder.codeBits(parameters, 4);
        return new Choice(id, codeNumber(coder, parameters >>> 4) << 4 | low);
    }

    public String describe() {
        return Models.describe(model, parameters);
    }

    private static int codeNumber(ArithmeticCoder coder, int value) {
        int actualWidth = 31 - Integer.numberOfLeadingZeros(value + 1);
        int width = 0;
        while (width < MAX_WIDTH && coder.codeBits(width == actualWidth ? 1 : 0, 1) == 0) {
            width++;
        }
        return (1 << width | coder.codeBits(value + 1, width)) - 1;
    }
}
