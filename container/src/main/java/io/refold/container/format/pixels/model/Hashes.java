package io.refold.container.format.pixels.model;

/** The one hash that all tables of the pixel model use. Its high bits are the good ones. */
final class Hashes {
    private Hashes() {}

    static long combine(long hash, long value) {
        return (Long.rotateLeft(hash, 23) + value) * 0x9E37_79B9_7F4A_7C15L;
    }
}
