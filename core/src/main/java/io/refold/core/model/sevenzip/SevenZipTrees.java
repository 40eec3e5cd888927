package io.refold.core.model.sevenzip;

import io.refold.core.deflate.Header;
import io.refold.core.deflate.SymbolCounts;
import io.refold.core.deflate.Symbols;
import io.refold.core.model.libdeflate.LibdeflateTrees;

/** 7-Zip's Huffman codes, which may be the deeper the more tokens a block has. */
public final class SevenZipTrees extends LibdeflateTrees {
    private int maxBits = Symbols.MAX_BITS;

    @Override
    protected int maxBits(int firstSymbol) {
        return maxBits;
    }

    @Override
    public void predictLengths(SymbolCounts symbols, Header header) {
        int tokens = -1;
        for (int symbol = 0; symbol < Symbols.LITERALS; symbol++) {
            tokens += symbols.counts[symbol];
        }
        maxBits = tokens > 18_000 ? 12 : tokens > 7000 ? 11 : tokens > 2000 ? 10 : 9;
        super.predictLengths(symbols, header);
    }

    @Override
    public void predictSpelling(Header header) {
        spellApart(header);
    }

    /** Below level 7 the fixed codes are never tried. */
    @Override
    public boolean prefersFixed(SymbolCounts symbols, Header header) {
        return false;
    }
}
