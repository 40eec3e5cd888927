package io.refold.core.model.zlib;

import io.refold.core.deflate.CorruptException;
import org.jspecify.annotations.Nullable;

/**
 * The settings of an encoder of the zlib family. As parameters they take four bits each, from the lowest: the level,
 * the variant, the strategy, 15 less the window bits, memLevel xor the variant's usual one and the kind of flush.
 */
public record ZlibSettings(int level, Variant variant, int strategy, int windowBits, int memLevel, int flush) {
    public static final int DEFAULT_STRATEGY = 0;
    public static final int FILTERED = 1;
    public static final int HUFFMAN_ONLY = 2;
    public static final int RLE = 3;
    public static final int FIXED = 4;
    /** zlib-ng's level 1 when the input came before the call to finish, which then opens another block. */
    public static final int LATE_FINISH = 5;

    /** A flush keeps the hash chains. */
    public static final int SYNC = 0;
    /** A flush forgets the text before it. */
    public static final int FULL = 1;
    /** A flush starts a new encoder with the text before it as a dictionary, as in pigz. */
    public static final int PRIMED = 2;

    /** How much text zlib wants ahead of it, and so keeps out of its window. */
    public static final int LOOKAHEAD = 262;

    private static final Variant[] VARIANTS = Variant.values();
    private static final String[] STRATEGIES = {"", " filtered", " huffman", " rle", " fixed", ""};

    // By level: the good, lazy and nice lengths and the longest chain.
    private static final int[][] LIMITS = {
        {0, 0, 0, 0},
        {4, 4, 8, 4},
        {4, 5, 16, 8},
        {4, 6, 32, 32},
        {4, 4, 16, 16},
        {8, 16, 32, 32},
        {8, 16, 128, 128},
        {8, 32, 128, 256},
        {32, 128, 258, 1024},
        {32, 258, 258, 4096}
    };
    private static final int[][] LOW_NG_LIMITS = {
        {0, 0, 0, 0}, {0, 0, 258, 1}, {4, 4, 8, 4}, {4, 6, 16, 6}, {4, 12, 32, 24}
    };

    private static final int[][] LOW_OFFICE_LIMITS = {
        {0, 0, 0, 0}, {4, 4, 8, 4}, {4, 4, 258, 16}, {4, 6, 32, 32}, {4, 4, 258, 32}, {4, 4, 258, 4096}
    };

    static ZlibSettings of(int parameters) {
        ZlibSettings settings = unpack(parameters);
        if (settings == null) {
            throw CorruptException.unknown("encoder settings");
        }
        return settings;
    }

    public static String describe(int parameters) {
        ZlibSettings settings = unpack(parameters);
        if (settings == null) {
            return "unknown";
        }
        String name = settings.flush == PRIMED && settings.variant == Variant.ZLIB ? "pigz" : settings.variant.title;
        return name
                + (settings.searches() || settings.level == 0 ? " " + settings.level : "")
                + STRATEGIES[settings.strategy]
                + (settings.variant == Variant.GZIP_RSYNCABLE ? " rsyncable" : "");
    }

    private static @Nullable ZlibSettings unpack(int bits) {
        int level = bits & 15;
        int variant = (bits >>> 4) & 15;
        int strategy = (bits >>> 8) & 15;
        int windowBits = 15 - ((bits >>> 12) & 15);
        int memLevel = variant < VARIANTS.length ? ((bits >>> 16) & 15) ^ VARIANTS[variant].usualMemLevel() : 0;
        int flush = bits >>> 20;
        boolean valid = level <= 9
                && variant < VARIANTS.length
                && strategy <= LATE_FINISH
                && windowBits >= 9
                && memLevel >= 1
                && memLevel <= 9
                && flush <= PRIMED;
        return valid ? new ZlibSettings(level, VARIANTS[variant], strategy, windowBits, memLevel, flush) : null;
    }

    public int parameters() {
        int unusual = memLevel ^ variant.usualMemLevel();
        return level
                | (variant.id << 4)
                | (strategy << 8)
                | ((15 - windowBits) << 12)
                | (unusual << 16)
                | (flush << 20);
    }

    /** Returns how many earlier positions a search visits at most. */
    public int chain() {
        return searches() ? limits()[3] : 0;
    }

    /** Returns whether the encoder looks for matches in hash chains. */
    public boolean searches() {
        return level > 0 && strategy != HUFFMAN_ONLY && strategy != RLE;
    }

    /** Returns whether the hash chains depend on earlier choices, which a segment's history does not tell. */
    public boolean skipsPositions() {
        return searches() && level <= (!variant.isNg() ? 3 : variant == Variant.NG_THOROUGH ? 2 : 6);
    }

    public int maxDistance() {
        return (1 << windowBits) - LOOKAHEAD;
    }

    /** Returns whether this is zlib-ng's level 1, which writes one endless block with the fixed codes. */
    boolean quick() {
        return variant.isNg() && level == 1 && searches();
    }

    int shortestLazyMatch() {
        return strategy == FILTERED ? 6 : 3;
    }

    /** Returns how far back a lazy parser accepts a match of three bytes. */
    int farthestThree() {
        return strategy == FILTERED ? 0 : variant.isNg() ? maxDistance() : 4096;
    }

    /** A match this long quarters the search for a better one. */
    int goodLength() {
        return limits()[0];
    }

    /** A lazy parser takes a match this long at once; a greedy one does not hash the inside of a longer one. */
    int lazyLength() {
        return limits()[1];
    }

    /** A match this long ends the search. */
    int niceLength() {
        return limits()[2];
    }

    private int[] limits() {
        int[][] low = variant.isNg() ? LOW_NG_LIMITS : variant == Variant.OFFICE ? LOW_OFFICE_LIMITS : LIMITS;
        return level < low.length ? low[level] : LIMITS[level];
    }
}
