package io.refold.archive.tar;

import java.nio.ByteBuffer;

/** Sixteen MinHash values of a file, cut to 16 bits. The more of them two files share, the more alike they are. */
public final class Sketch {
    public static final int BINS = 16;

    /** A smaller file would gain too little from its like to pay for a sketch. */
    public static final int LEAST_SIZE = 16 << 10;

    static final int LENGTH = BINS * Character.BYTES;

    private static final char EMPTY = 0xFFFF;

    private final char[] values = new char[BINS];

    /** Takes the low bits of each value. Those of an empty bin are all set. */
    public Sketch(int[] bins) {
        for (int bin = 0; bin < BINS; bin++) {
            values[bin] = (char) bins[bin];
        }
    }

    Sketch(ByteBuffer bytes) {
        for (int bin = 0; bin < BINS; bin++) {
            values[bin] = bytes.getChar();
        }
    }

    /** Returns a number that two sketches have in common if they agree in this bin, or -1 if it is empty. */
    public int key(int bin) {
        return values[bin] == EMPTY ? -1 : (bin << Character.SIZE) | values[bin];
    }

    public int shared(Sketch other) {
        int count = 0;
        for (int bin = 0; bin < BINS; bin++) {
            count += (values[bin] == other.values[bin] && values[bin] != EMPTY) ? 1 : 0;
        }
        return count;
    }

    void write(ByteBuffer bytes) {
        for (char value : values) {
            bytes.putChar(value);
        }
    }
}
