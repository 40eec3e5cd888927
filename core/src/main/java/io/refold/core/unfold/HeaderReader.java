package io.refold.core.unfold;

import io.refold.core.deflate.Header;
import io.refold.core.deflate.Symbols;
import io.refold.core.deflate.Token;
import org.jspecify.annotations.Nullable;

/** Reads the headers of dynamic blocks. */
final class HeaderReader {
    private final DecodingTable letters = new DecodingTable(Header.MAX_LETTER_BITS);
    private final byte[] letterLengths = new byte[Header.LETTERS];

    /** Returns null if the bits are no header. Most garbage fails before anything is allocated. */
    @Nullable
    Header read(BitInput input) {
        int literalCount = Symbols.FIRST_LENGTH + input.read(5);
        int distanceCount = 1 + input.read(5);
        int letterCount = 4 + input.read(4);
        long bits = input.peek() & ((1L << (3 * letterCount)) - 1);
        input.position += 3L * letterCount;
        int space = 0;
        for (int place = 0; place < Header.LETTERS; place++) {
            int length = (int) (bits >>> (3 * place)) & 7;
            letterLengths[Header.letterAt(place)] = (byte) length;
            space += (128 >>> length) & 127;
        }
        if (literalCount > Symbols.LITERALS || space != 128 || !letters.build(letterLengths, 0, Header.LETTERS)) {
            return null;
        }
        Header header = new Header();
        header.literalCount = literalCount;
        header.distanceCount = distanceCount;
        header.letterCount = letterCount;
        System.arraycopy(letterLengths, 0, header.letterLengths, 0, Header.LETTERS);
        return readWords(input, header) && header.lengths[Token.END] != 0 ? header : null;
    }

    private boolean readWords(BitInput input, Header header) {
        int total = header.literalCount + header.distanceCount;
        int length = -1;
        int place = 0;
        while (place < total) {
            int entry = letters.decode(input.peek());
            input.position += DecodingTable.size(entry);
            int letter = entry >>> 16;
            int run = 1;
            if (letter < Header.REPEAT) {
                length = letter;
            } else {
                run = Header.shortestRun(letter) + input.read(Header.extraBits(letter));
                length = letter == Header.REPEAT ? length : 0;
                if (length < 0 || place + run > total) {
                    return false;
                }
            }
            header.addWord(letter, run);
            if (length != 0) {
                for (int i = 0; i < run; i++) {
                    header.lengths[header.symbolAt(place + i)] = (byte) length;
                }
            }
            place += run;
        }
        return true;
    }
}
