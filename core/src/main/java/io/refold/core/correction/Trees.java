package io.refold.core.correction;

import io.refold.core.deflate.Header;
import io.refold.core.deflate.SymbolCounts;
import io.refold.core.deflate.Symbols;
import java.util.Arrays;

/** How an encoder turns a block's symbol counts into its type and header. What is not overridden is as in zlib. */
public abstract class Trees {
    private final int[] letterCounts = new int[Header.LETTERS];

    /** Sets {@code lengths[from, to)} to a Huffman code for {@code counts[from, to)}, and leaves the counts alone. */
    protected abstract void build(int[] counts, int from, int to, int maxBits, byte[] lengths);

    /** Fills in the header's code lengths. Those of symbols 286 and 287 must stay zero. */
    public void predictLengths(SymbolCounts symbols, Header header) {
        int firstDistance = Symbols.FIRST_DISTANCE;
        Arrays.fill(header.lengths, (byte) 0);
        build(symbols.counts, 0, Symbols.LITERALS, Symbols.MAX_BITS, header.lengths);
        boolean reachesFar = (symbols.counts[Symbols.COUNT - 2] | symbols.counts[Symbols.COUNT - 1]) != 0;
        int end = reachesFar ? Symbols.COUNT : firstDistance + Symbols.DISTANCES;
        build(symbols.counts, firstDistance, end, Symbols.MAX_BITS, header.lengths);
    }

    /** Fills in the header's two counts and its words, from its code lengths, which may be any at all. */
    public void predictSpelling(Header header) {
        header.trimCounts();
        header.wordCount = 0;
        spellGreedily(header, 0, header.literalCount);
        spellGreedily(header, header.literalCount, header.literalCount + header.distanceCount);
    }

    /** Fills in the code of the header's letters, from its words. */
    public void predictLetters(Header header) {
        Arrays.fill(letterCounts, 0);
        for (int i = 0; i < header.wordCount; i++) {
            letterCounts[Header.letter(header.words[i])]++;
        }
        build(letterCounts, 0, Header.LETTERS, Header.MAX_LETTER_BITS, header.letterLengths);
        header.trimLetters();
    }

    /** Returns whether the encoder would rather use the fixed codes than the header just predicted. */
    public boolean prefersFixed(SymbolCounts symbols, Header header) {
        // zlib compares whole bytes: three bits open the block, and seven round it up.
        return (symbols.fixedBits() + 10) / 8 <= (symbols.bits(header.lengths) + header.bits() + 10) / 8;
    }

    /** Spells the places {@code [from, to)}, always taking the longest repeat and never repeating across runs. */
    protected static void spellGreedily(Header header, int from, int to) {
        int place = from;
        while (place < to) {
            int length = header.spelledLength(place);
            int run = 1;
            while (place + run < to && header.spelledLength(place + run) == length) {
                run++;
            }
            place += run;
            if (length != 0) {
                header.addWord(length, 1);
                run--;
            }
            while (run >= 3) {
                int letter = length != 0 ? Header.REPEAT : run > 10 ? Header.MANY_ZEROS : Header.FEW_ZEROS;
                int taken = Math.min(run, Header.longestRun(letter));
                header.addWord(letter, taken);
                run -= taken;
            }
            for (; run > 0; run--) {
                header.addWord(length, 1);
            }
        }
    }
}
