package io.refold.container.scan;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The dial: each kind of costly work, and the level from which it is done. Ask {@link Settings#affords}. */
public enum Effort {
    /** Parsing and rewriting content that is not compressed, such as class files, so that it compresses better. */
    REWRITING(2),
    /** Searching for DEFLATE streams that have no signature. */
    HEADERLESS_STREAMS(2),
    /** Unfolding even the streams that save few bytes for their time, such as nearly blank images. */
    ALL_STREAMS(3),
    /** Trying whether an image's rows compress better than its pixels. */
    ROW_TRIALS(5),
    /** The JPEG model that learns from each bit, for all images and not only the smooth ones. */
    ADAPTIVE_JPEG(6),
    /** The full pixel model for samples that are too deep for the quick one. */
    ADAPTIVE_DEEP_PIXELS(6),
    /** Mixing several contexts for an image of one bit a pixel. */
    MIXED_TWO_LEVELS(6),
    /** The model for GIF frames and other images with a palette. */
    PALETTE_MODEL(6),
    /** The models that learn an unknown DEFLATE encoder. Without them its streams stay folded. */
    UNKNOWN_ENCODERS(7),
    /** Trying further DEFLATE encoders when only a few bytes are left to gain. */
    THOROUGH_TRIALS(10),
    /** The full pixel model. */
    FULL_PIXELS(10),
    /** Larger strips, every pixel model that may win, and the strongest form of each. */
    THOROUGH_PIXELS(Settings.BEST),
    /** Looking for tables of numbers in repetitive data too, and rewriting them for a smaller gain. */
    THOROUGH_NUMBERS(Settings.BEST),
    /** Unfolding bzip2, whose text only the strong back ends pack better than it did. */
    BZIP2(Settings.BEST),
    /** The JPEG model with ten contexts for a coefficient. */
    STRONG_JPEG(Settings.BEST),
    /** The network on top of the strong JPEG model. */
    JPEG_NETWORK(Settings.ULTRA);

    final int firstLevel;

    Effort(int firstLevel) {
        this.firstLevel = firstLevel;
    }

    /** Returns a place on the dial for each choice of codecs that it can make for a picture. */
    public static int[] placesOfCodecs() {
        Stream<Effort> codecs = Stream.of(
                ADAPTIVE_JPEG,
                ADAPTIVE_DEEP_PIXELS,
                MIXED_TWO_LEVELS,
                FULL_PIXELS,
                THOROUGH_PIXELS,
                STRONG_JPEG,
                JPEG_NETWORK);
        return IntStream.concat(IntStream.of(1), codecs.mapToInt(effort -> effort.firstLevel))
                .distinct()
                .toArray();
    }
}
