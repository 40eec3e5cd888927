package io.refold.core.correction;

import io.refold.core.deflate.Block;
import io.refold.core.deflate.CorruptException;
import io.refold.core.deflate.Header;
import io.refold.core.deflate.SymbolCounts;
import io.refold.core.deflate.Symbols;
import java.util.Arrays;

/** Codes a block's type and header in stages, each predicted from the real outcome of the stage before. */
public final class HeaderCoder {
    private static final int TYPE_HIT = 0;
    private static final int LENGTHS_HIT = 2;
    private static final int SPELLING_HIT = 3;
    private static final int LETTERS_HIT = 4;

    private static final int LENGTH_KINDS = 16;
    private static final int SAME = 0;
    private static final int USED = SAME + 6 * LENGTH_KINDS;
    private static final int LONGER = USED + 1;
    private static final int STOP = LONGER + 2 * LENGTH_KINDS;
    private static final int FRESH = STOP + 4;
    private static final int SPARE = FRESH + 32;
    private static final int RUN_LETTER = SPARE + 3 * Contexts.NUMBER;
    private static final int LONGEST = RUN_LETTER + 3 * 16;
    private static final int SHORTFALL = LONGEST + 3;

    private final Channel channel;
    private final Contexts hits = new Contexts(LETTERS_HIT + 1, 15);
    private final Contexts details = new Contexts(SHORTFALL + Contexts.NUMBER, 8);
    private final SymbolCounts symbols = new SymbolCounts();
    private final Header guess = new Header();

    HeaderCoder(Channel channel) {
        this.channel = channel;
    }

    void reset() {
        hits.reset(channel.coder());
        details.reset(channel.coder());
    }

    /** Codes the type and the header of a block whose tokens are known. */
    public void code(Block block, Trees trees) {
        symbols.count(block);
        trees.predictLengths(symbols, guess);
        trees.predictSpelling(guess);
        trees.predictLetters(guess);
        boolean fixed = trees.prefersFixed(symbols, guess);
        if (!hit(TYPE_HIT + (fixed ? 1 : 0), fixed == (block.type == Block.FIXED), block)) {
            fixed = !fixed;
        }
        if (channel.decoding()) {
            block.type = fixed ? Block.FIXED : Block.DYNAMIC;
        }
        if (!fixed) {
            boolean foreseen = codeLengths(block, guess.lengths);
            codeSpelling(block, trees, foreseen);
        }
    }

    /** Codes a dynamic block's code lengths, given any guess at them, and returns whether that was right. */
    private boolean codeLengths(Block block, byte[] guessed) {
        byte[] lengths = block.header.lengths;
        if (hit(LENGTHS_HIT, Arrays.equals(lengths, guessed), block)) {
            if (channel.decoding()) {
                System.arraycopy(guessed, 0, lengths, 0, Symbols.COUNT);
            }
            return true;
        }
        correct(lengths, guessed, 0, Symbols.LITERALS, Symbols.MAX_BITS);
        correct(lengths, guessed, Symbols.FIRST_DISTANCE, Symbols.COUNT, Symbols.MAX_BITS);
        return false;
    }

    /** Codes the rest of a dynamic block's header, once its code lengths are known. */
    public void codeSpelling(Block block, Trees trees) {
        codeSpelling(block, trees, false);
    }

    private void codeSpelling(Block block, Trees trees, boolean foreseen) {
        if (block.continued) {
            return;
        }
        Header header = block.header;
        if (!foreseen) {
            guess.copyLengths(header);
            trees.predictSpelling(guess);
        }
        boolean spelledAsGuessed = hit(SPELLING_HIT, header.sameSpelling(guess), block);
        if (!spelledAsGuessed) {
            respell(header);
        }
        if (!foreseen || !spelledAsGuessed) {
            trees.predictLetters(guess);
        }
        if (!hit(LETTERS_HIT, header.sameLetters(guess), block)) {
            correct(header.letterLengths, guess.letterLengths, 0, Header.LETTERS, Header.MAX_LETTER_BITS);
            guess.copyLetters(header);
            guess.trimLetters();
            guess.letterCount = codeCount(2, header.letterCount, guess.letterCount, Header.LETTERS);
        }
        if (channel.decoding()) {
            header.copySpelling(guess);
            header.copyLetters(guess);
        }
    }

    private boolean hit(int context, boolean right, Block block) {
        if (!right) {
            channel.missedBlock(block.end);
        }
        return hits.flag(context, right);
    }

    /** Codes each length of one code against its guess. */
    private void correct(byte[] lengths, byte[] guessed, int from, int to, int maxBits) {
        int alphabet = maxBits == Symbols.MAX_BITS ? 0 : 1;
        // How much more of the code space the real lengths have taken than the guessed ones.
        int excess = 0;
        for (int symbol = from; symbol < to; symbol++) {
            int expected = guessed[symbol];
            int length = expected;
            // A complete code must give back what it has overdrawn, so the sign of the excess foretells the next error.
            int kind = (3 * alphabet + 1 + Integer.signum(excess)) * LENGTH_KINDS + expected;
            if (!details.flag(SAME + kind, lengths[symbol] == expected)) {
                length = codeOtherLength(lengths[symbol], expected, excess, alphabet);
                CorruptException.check(length >= 0 && length <= maxBits, "no such code length");
                excess += space(length) - space(expected);
            }
            if (channel.decoding()) {
                lengths[symbol] = (byte) length;
            }
        }
    }

    private int codeOtherLength(int length, int expected, int excess, int alphabet) {
        if (expected == 0) {
            return details.tree(FRESH + 16 * alphabet, length, 4);
        }
        if (!details.flag(USED, length != 0)) {
            return 0;
        }
        int step = details.flag(LONGER + 3 * alphabet + 1 + Integer.signum(excess), length > expected) ? 1 : -1;
        int coded = expected + step;
        while (coded > 1
                && coded < Symbols.MAX_BITS
                && !details.flag(STOP + Math.min(Math.abs(coded - expected) - 1, 3), coded == length)) {
            coded += step;
        }
        return coded;
    }

    private static int space(int length) {
        return length == 0 ? 0 : 1 << (Symbols.MAX_BITS - length);
    }

    /** Codes the real spelling word by word, and leaves it in the guess. */
    private void respell(Header header) {
        guess.trimCounts();
        guess.literalCount = codeCount(0, header.literalCount, guess.literalCount, Symbols.LITERALS);
        guess.distanceCount = codeCount(1, header.distanceCount, guess.distanceCount, 32);
        guess.wordCount = 0;
        int total = guess.literalCount + guess.distanceCount;
        int place = 0;
        while (place < total) {
            int word = header.words[guess.wordCount];
            int length = guess.spelledLength(place);
            int available = 1;
            while (place + available < total && guess.spelledLength(place + available) == length) {
                available++;
            }
            boolean repeats = place > 0 && guess.spelledLength(place - 1) == length;
            int letter = codeLetter(Header.letter(word), length, available, repeats);
            int run = Math.min(available, Header.longestRun(letter));
            if (run > Header.shortestRun(letter)
                    && !details.flag(LONGEST + letter - Header.REPEAT, Header.run(word) == run)) {
                run -= 1 + details.number(SHORTFALL, run - 1 - Header.run(word));
                CorruptException.check(run >= Header.shortestRun(letter), "no such repeat");
            }
            guess.addWord(letter, run);
            place += run;
        }
    }

    private int codeLetter(int letter, int length, int available, boolean repeats) {
        for (int option = Header.MANY_ZEROS; option >= Header.REPEAT; option--) {
            boolean possible =
                    available >= Header.shortestRun(option) && (option == Header.REPEAT ? repeats : length == 0);
            int context = RUN_LETTER + 16 * (option - Header.REPEAT) + (length == 0 ? 8 : 0);
            if (possible && details.flag(context + Math.min(available - 3, 7), letter == option)) {
                return option;
            }
        }
        return length;
    }

    private int codeCount(int which, int count, int fewest, int most) {
        int spare = details.number(SPARE + which * Contexts.NUMBER, count - fewest);
        CorruptException.check(spare <= most - fewest, "too many codes");
        return fewest + spare;
    }
}
