package io.refold.core.model.microsoft;

import io.refold.core.correction.Trees;
import io.refold.core.deflate.Header;
import io.refold.core.deflate.SymbolCounts;
import io.refold.core.deflate.Symbols;

/** The one header that opens every stream of the old .NET encoder. */
public final class DotNetTrees extends Trees {
    /** One hexadecimal digit for each symbol, and for each letter. */
    private static final String LENGTHS = "eeeeeeeeec6eeeeeeeeeeeeeeeeeeede6eaceeda89ba7879888989a989989a8e"
            + "e898989ab8be9a9a9c999acbeecbebeee677768876c967767d66678898bdcdde"
            + "eeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeee"
            + "eeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeedddedededeeee"
            + "e434445555566567889a9acbceeecb006abb9888775645454544444445455500";

    private static final String LETTER_LENGTHS = "0005544433444430300";

    /** Returns whether a header has the built-in code. */
    public static boolean wrote(Header header) {
        int symbol = 0;
        while (symbol < Symbols.COUNT && header.lengths[symbol] == Character.digit(LENGTHS.charAt(symbol), 16)) {
            symbol++;
        }
        return symbol == Symbols.COUNT;
    }

    @Override
    protected void build(int[] counts, int from, int to, int maxBits, byte[] lengths) {
        String digits = maxBits == Header.MAX_LETTER_BITS ? LETTER_LENGTHS : LENGTHS;
        for (int i = from; i < to; i++) {
            lengths[i] = (byte) Character.digit(digits.charAt(i), 16);
        }
    }

    @Override
    public boolean prefersFixed(SymbolCounts symbols, Header header) {
        return false;
    }
}
