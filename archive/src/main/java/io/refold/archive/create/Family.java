package io.refold.archive.create;

import java.util.Arrays;
import java.util.HexFormat;

/** Broad kinds of content, which gain from lying together even where no two files are alike. */
enum Family {
    TEXT(""),
    GZIP("1f8b08"),
    ZIP("504b0304"),
    PDF("25504446"),
    PNG("89504e47"),
    JPEG("ffd8ff"),
    BINARY(""),

    /** Looks random, and would only thin out its neighbours. */
    NOISE("");

    private static final Family[] ALL = values();
    private static final int SAMPLE = 4096;

    @SuppressWarnings("ImmutableEnumChecker")
    private final byte[] signature;

    Family(String signature) {
        this.signature = HexFormat.of().parseHex(signature);
    }

    static Family of(byte[] bytes, int length) {
        for (Family family : ALL) {
            int end = family.signature.length;
            if (end > 0 && end <= length && Arrays.equals(bytes, 0, end, family.signature, 0, end)) {
                return family;
            }
        }
        int[] counts = new int[256];
        int sample = Math.min(length, SAMPLE);
        long equalPairs = 0;
        for (int i = 0; i < sample; i++) {
            equalPairs += counts[bytes[i] & 0xFF]++;
        }
        // Of all pairs of random bytes, one in 256 is equal.
        if (equalPairs * 200 < (long) sample * (sample - 1) / 2) {
            return NOISE;
        }
        return counts[0] == 0 ? TEXT : BINARY;
    }

    /** Tells whether such files may hold images, whose repeats are found only over a shorter distance. */
    boolean isCompressed() {
        return signature.length > 0;
    }
}
