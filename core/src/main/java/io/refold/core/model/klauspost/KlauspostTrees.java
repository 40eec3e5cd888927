package io.refold.core.model.klauspost;

import io.refold.core.deflate.Block;
import io.refold.core.deflate.Header;
import io.refold.core.deflate.SymbolCounts;
import io.refold.core.deflate.Symbols;
import io.refold.core.model.go.GoTrees;

/** klauspost's Huffman codes. They are made for a block's first batch of tokens, and kept while they suit the next. */
public final class KlauspostTrees extends GoTrees {
    private final SymbolCounts batchSymbols = new SymbolCounts();
    private final Block batch = new Block(new int[0], new Header());
    private boolean plainCodes;
    private boolean padded;
    private boolean wholeBlock;

    public void setEra(int era) {
        plainCodes = era == KlauspostSettings.PLAIN_CODES;
    }

    /** Prepares for a block whose first batch has so many tokens. */
    public void prepare(Block block, int batchTokens, boolean paddedHeader) {
        padded = paddedHeader;
        wholeBlock = batchTokens == block.tokenCount;
        if (!wholeBlock) {
            batch.tokens = block.tokens;
            batch.firstToken = block.firstToken;
            batch.tokenCount = batchTokens;
            batchSymbols.count(batch);
        }
    }

    /** Sets the code lengths that level 9 prices literals with. */
    void price(int[] byteCounts, byte[] lengths) {
        build(byteCounts, 0, byteCounts.length, Symbols.MAX_BITS, lengths);
    }

    @Override
    protected boolean triesPlainCode() {
        return plainCodes;
    }

    @Override
    public void predictLengths(SymbolCounts symbols, Header header) {
        SymbolCounts counted = wholeBlock ? symbols : batchSymbols;
        super.predictLengths(counted, header);
        if (padded && counted.counts[Symbols.FIRST_DISTANCE] == 0) {
            header.lengths[Symbols.FIRST_DISTANCE] = 0;
        }
    }

    @Override
    public void predictSpelling(Header header) {
        header.trimCounts();
        if (padded) {
            header.literalCount = Symbols.LITERALS;
            header.distanceCount = Math.max(header.distanceCount, Symbols.DISTANCES);
        }
        spellJoined(header);
    }
}
