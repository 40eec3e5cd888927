package io.refold.core.deflate;

import java.util.Arrays;

/** The header of a dynamic block: its code lengths, and how it spells them. */
public final class Header {
    public static final int REPEAT = 16;
    public static final int FEW_ZEROS = 17;
    public static final int MANY_ZEROS = 18;
    /** The size of the alphabet in which code lengths are spelled. */
    public static final int LETTERS = 19;

    public static final int MAX_LETTER_BITS = 7;

    private static final byte[] LETTER_ORDER = {16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};

    /** Code lengths, indexed as in {@link Symbols}. */
    public final byte[] lengths = new byte[Symbols.COUNT];
    /** How many literal and length codes are spelled: 257 to 286. */
    public int literalCount;
    /** How many distance codes are spelled: 1 to 32. */
    public int distanceCount;

    /** The spelling: each word is a letter, plus 32 times the number of code lengths it stands for. */
    public final char[] words = new char[Symbols.COUNT];

    public int wordCount;

    /** Code lengths of the letters, indexed by letter. */
    public final byte[] letterLengths = new byte[LETTERS];
    /** How many of them are sent: 4 to 19. */
    public int letterCount;

    /** Returns the letter whose code length is sent at the given place. */
    public static int letterAt(int place) {
        return LETTER_ORDER[place];
    }

    public static int letter(int word) {
        return word & 31;
    }

    public static int run(int word) {
        return word >>> 5;
    }

    public static int extraBits(int letter) {
        return letter < REPEAT ? 0 : letter == MANY_ZEROS ? 7 : letter - 14;
    }

    public static int shortestRun(int letter) {
        return letter < REPEAT ? 1 : letter == MANY_ZEROS ? 11 : 3;
    }

    public static int longestRun(int letter) {
        return shortestRun(letter) + (1 << extraBits(letter)) - 1;
    }

    /** Appends a word that stands for {@code run} code lengths. */
    public void addWord(int letter, int run) {
        words[wordCount++] = (char) ((run << 5) | letter);
    }

    /** Returns the code length at a place in the spelled sequence, where distances directly follow literals. */
    public int spelledLength(int place) {
        return lengths[symbolAt(place)];
    }

    public int symbolAt(int place) {
        return place < literalCount ? place : place - literalCount + Symbols.FIRST_DISTANCE;
    }

    /** Spells as few codes as the lengths allow. */
    public void trimCounts() {
        literalCount = Symbols.LITERALS;
        while (literalCount > Symbols.FIRST_LENGTH && lengths[literalCount - 1] == 0) {
            literalCount--;
        }
        distanceCount = Symbols.COUNT - Symbols.FIRST_DISTANCE;
        while (distanceCount > 1 && lengths[Symbols.FIRST_DISTANCE + distanceCount - 1] == 0) {
            distanceCount--;
        }
    }

    /** Sends as few letters as their lengths allow. */
    public void trimLetters() {
        letterCount = LETTERS;
        while (letterCount > 4 && letterLengths[LETTER_ORDER[letterCount - 1]] == 0) {
            letterCount--;
        }
    }

    /** Returns the header's size in bits, without the three that open every block. */
    public int bits() {
        int bits = 14 + 3 * letterCount;
        for (int i = 0; i < wordCount; i++) {
            int letter = letter(words[i]);
            bits += letterLengths[letter] + extraBits(letter);
        }
        return bits;
    }

    public boolean sameSpelling(Header other) {
        return literalCount == other.literalCount
                && distanceCount == other.distanceCount
                && Arrays.equals(words, 0, wordCount, other.words, 0, other.wordCount);
    }

    public boolean sameLetters(Header other) {
        return letterCount == other.letterCount && Arrays.equals(letterLengths, other.letterLengths);
    }

    public void copyLengths(Header source) {
        System.arraycopy(source.lengths, 0, lengths, 0, lengths.length);
    }

    public void copySpelling(Header source) {
        literalCount = source.literalCount;
        distanceCount = source.distanceCount;
        wordCount = source.wordCount;
        System.arraycopy(source.words, 0, words, 0, wordCount);
    }

    public void copyLetters(Header source) {
        letterCount = source.letterCount;
        System.arraycopy(source.letterLengths, 0, letterLengths, 0, LETTERS);
    }
}
