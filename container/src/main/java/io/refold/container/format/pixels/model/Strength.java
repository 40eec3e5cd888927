package io.refold.container.format.pixels.model;

/**
 * Which parts of the pixel model are at work.
 *
 * @param repeats whether pixels are first compared with earlier ones that they may repeat
 * @param thorough whether prediction looks at more neighbours and learns from more samples
 * @param mixing whether samples are coded by context mixing, at several times the cost
 */
public record Strength(boolean repeats, boolean thorough, boolean mixing) {
    public static Strength ofBits(int bits) {
        return new Strength((bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0);
    }

    public int toBits() {
        return (repeats ? 1 : 0) | (thorough ? 2 : 0) | (mixing ? 4 : 0);
    }
}
