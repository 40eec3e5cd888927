package io.refold.container.format.pixels.model;

/** Codes samples around their predictions. */
interface SampleCoder {
    /** {@link Raster#magnitude} is always below this. */
    int MAGNITUDES = 42;

    /** The trust in a hint that is no hint. */
    int UNKNOWN = -1;

    /** The trust in a pixel that the next one is known not to be. Real trust goes from 1 to 4. */
    int REFUSED = 0;

    /** Says what the next pixel was thought to be, and how surely. */
    default void hint(long pixel, int trust) {}

    /** Codes one sample, given the pixel's earlier channels, and returns it: never more than the channel's maximum. */
    int code(ChannelPredictor predictor, int at, int x, long known, int actual);
}
