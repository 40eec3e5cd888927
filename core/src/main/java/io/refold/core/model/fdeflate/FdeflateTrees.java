package io.refold.core.model.fdeflate;

import io.refold.core.correction.Trees;
import io.refold.core.deflate.Header;
import io.refold.core.deflate.SymbolCounts;
import io.refold.core.deflate.Symbols;
import java.util.Arrays;

/** The one header that fdeflate writes, whatever the text. */
public final class FdeflateTrees extends Trees {
    /** Its spelling: a hexadecimal digit is a code length, and a letter from w to z repeats it 3 to 6 times. */
    private static final String SPELLING =
            "23455667778x9zaxxbzyc" + "z".repeat(27) + "xxbzwabaxx9x898x777666543" + "ccc99babbabycbczx91";

    private static final byte[] LETTER_LENGTHS = {0, 7, 7, 6, 5, 5, 4, 4, 5, 4, 4, 4, 4, 0, 0, 0, 1, 0, 0};
    private static final Header HEADER = spelledHeader();

    /** Returns whether a header has fdeflate's code lengths. */
    public static boolean wrote(Header header) {
        return Arrays.equals(header.lengths, HEADER.lengths);
    }

    @Override
    protected void build(int[] counts, int from, int to, int maxBits, byte[] lengths) {
        System.arraycopy(to == Header.LETTERS ? LETTER_LENGTHS : HEADER.lengths, from, lengths, from, to - from);
    }

    @Override
    public void predictSpelling(Header header) {
        if (wrote(header)) {
            header.copySpelling(HEADER);
        } else {
            super.predictSpelling(header);
        }
    }

    @Override
    public boolean prefersFixed(SymbolCounts symbols, Header header) {
        return false;
    }

    private static Header spelledHeader() {
        Header header = new Header();
        header.literalCount = Symbols.LITERALS;
        header.distanceCount = 1;
        int place = 0;
        int length = 0;
        for (int index = 0; index < SPELLING.length(); index++) {
            char word = SPELLING.charAt(index);
            boolean repeat = word >= 'w';
            int run = repeat ? word - 'w' + 3 : 1;
            length = repeat ? length : Character.digit(word, 16);
            header.addWord(repeat ? Header.REPEAT : length, run);
            for (int i = 0; i < run; i++) {
                header.lengths[header.symbolAt(place++)] = (byte) length;
            }
        }
        return header;
    }
}
