package io.refold.container.scan;

/** The dial: each kind of costly work, and the level from which it is done. Ask {@link Settings#affords}. */
public enum Effort {
    /** Replaying streams that expand much: their time goes with the plain text, and their gain with the stream. */
    DENSE_STREAMS(2),
    /** The same for those that expand most, such as flat images. */
    ALL_STREAMS(3),
    /** Parsing and rewriting content that is not compressed, so that it compresses a few percent better. */
    REWRITING(4),
    /** The pixel model that learns from each pixel. */
    ADAPTIVE_PIXELS(5),
    /** The JPEG model that learns from each bit. */
    ADAPTIVE_JPEG(6),
    /** The models that learn an unknown DEFLATE encoder. Without them its streams stay folded. */
    UNKNOWN_ENCODERS(7),
    /** The full pixel model. */
    FULL_PIXELS(10);

    final int firstLevel;

    Effort(int firstLevel) {
        this.firstLevel = firstLevel;
    }
}
