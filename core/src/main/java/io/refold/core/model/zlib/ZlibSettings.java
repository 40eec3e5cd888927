package io.refold.core.model.zlib;

import io.refold.core.deflate.CorruptException;

/**
 * The settings of an encoder of the zlib family. As parameters, from the lowest bit: the level in four bits, then
 * memLevel xor 8 in four, 15 less the window bits in three, the strategy in three, the flush in two and the variant.
 */
public record ZlibSettings(int level, int memLevel, int windowBits, int strategy, int flush, int variant) {
    public static final int DEFAULT_STRATEGY = 0;
    public static final int FILTERED = 1;
    public static final int HUFFMAN_ONLY = 2;
    public static final int RLE = 3;
    public static final int FIXED = 4;

    /** A flush keeps the hash chains. */
    public static final int SYNC = 0;
    /** A flush forgets the text before it. */
    public static final int FULL = 1;
    /** A flush starts a new encoder with the text before it as a dictionary, as in pigz. */
    public static final int PRIMED = 2;

    public static final int ZLIB = 0;
    public static final int GZIP = 1;

    private static final String[] VARIANTS = {"zlib", "gzip"};
    private static final String[] STRATEGIES = {"", " filtered", " huffman", " rle", " fixed"};

    // By level, as in zlib's table of configurations.
    private static final int[] GOOD_LENGTHS = {0, 4, 4, 4, 4, 8, 8, 8, 32, 32};
    private static final int[] LAZY_LENGTHS = {0, 4, 5, 6, 4, 16, 16, 32, 128, 258};
    private static final int[] NICE_LENGTHS = {0, 8, 16, 32, 16, 32, 128, 128, 258, 258};
    private static final int[] CHAINS = {0, 4, 8, 32, 16, 32, 128, 256, 1024, 4096};

    public static ZlibSettings of(int parameters) {
        ZlibSettings settings = unpack(parameters);
        CorruptException.check(settings.valid(), "no such zlib settings");
        return settings;
    }

    public static String describe(int parameters) {
        ZlibSettings settings = unpack(parameters);
        if (!settings.valid()) {
            return "unknown";
        }
        String name = settings.flush == PRIMED && settings.variant == ZLIB ? "pigz" : VARIANTS[settings.variant];
        boolean levelMatters = settings.strategy != HUFFMAN_ONLY && settings.strategy != RLE;
        return name + (levelMatters ? " " + settings.level : "") + STRATEGIES[settings.strategy];
    }

    private static ZlibSettings unpack(int bits) {
        return new ZlibSettings(
                bits & 15, bits >>> 4 & 15 ^ 8, 15 - (bits >>> 8 & 7), bits >>> 11 & 7, bits >>> 14 & 3, bits >>> 16);
    }

    public int parameters() {
        return level | (memLevel ^ 8) << 4 | 15 - windowBits << 8 | strategy << 11 | flush << 14 | variant << 16;
    }

    private boolean valid() {
        return level <= 9
                && memLevel >= 1
                && memLevel <= 9
                && windowBits >= 9
                && strategy <= FIXED
                && flush <= PRIMED
                && variant < VARIANTS.length;
    }

    /** Returns how many earlier positions a search visits at most. */
    public int chain() {
        return CHAINS[level];
    }

    public boolean lazy() {
        return level > 3;
    }

    public int maxDistance() {
        return (1 << windowBits) - 262;
    }

    int goodLength() {
        return GOOD_LENGTHS[level];
    }

    int lazyLength() {
        return LAZY_LENGTHS[level];
    }

    int niceLength() {
        return NICE_LENGTHS[level];
    }
}
