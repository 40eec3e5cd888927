package io.refold.core.model.klauspost;

/**
 * The parameters of {@link KlauspostModel}.
 *
 * @param level 1 to 9
 * @param era one of the constants here
 * @param pieces whether, as in pgzip, each flush starts a new encoder, primed with the end of the piece before
 */
public record KlauspostSettings(int level, int era, boolean pieces) {
    /** Up to 1.17: a header spells all codes, used or not, unless its block is the last before a flush. */
    public static final int PADDED_HEADERS = 0;
    /** From 1.18.0: level 4 measures a rival match at the wrong place. */
    public static final int MISPLACED_RIVAL = 1;
    /** From 1.18.1: no header is padded. */
    public static final int TRIMMED_HEADERS = 2;
    /** As in 1.20.5: plain Huffman codes where they fit, and short chunks are parsed too. */
    public static final int PLAIN_CODES = 3;

    /** pgzip's pieces are 2 to the power of this. */
    public static final int PIECE_BITS = 20;

    private static final int DICTIONARY = 16_384;

    public static KlauspostSettings of(int parameters) {
        return new KlauspostSettings(parameters & 15, parameters >>> 5, (parameters & 16) != 0);
    }

    public int parameters() {
        return (era << 5) | (pieces ? 16 : 0) | level;
    }

    public String describe() {
        return (pieces ? "pgzip " : "klauspost ") + level;
    }

    /** Returns how many positions a search visits at most. */
    public int visits() {
        return level == 9 ? 1024 : level == 8 ? 64 : level == 7 ? 24 : 4;
    }

    boolean valid() {
        return level >= 1 && level <= 9 && era <= PLAIN_CODES;
    }

    /** Returns how far a stream's offset lies past the start of the piece that holds the byte before it. */
    static int intoPiece(int offset) {
        // From 1 to a whole piece, since an offset on a border still belongs to the piece before.
        return offset == 0 ? 0 : ((offset - 1) & ((1 << PIECE_BITS) - 1)) + 1;
    }

    /** Returns how much of a piece's end primes the encoder of the next. */
    static int dictionary(int pieceLength) {
        return pieceLength > DICTIONARY ? DICTIONARY : 0;
    }
}
