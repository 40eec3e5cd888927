package io.refold.container.format.jpeg.model;

/** Sorts numbers into classes half an octave wide, for use as contexts. */
final class Scale {
    private static final byte[] CLASSES = new byte[256];

    static {
        for (int value = 0; value < CLASSES.length; value++) {
            int octave = 31 - Integer.numberOfLeadingZeros(value);
            CLASSES[value] = (byte) (value < 4 ? value : 2 * octave + ((value >> (octave - 1)) & 1));
        }
    }

    private Scale() {}

    /** Returns 0 to 15 for a value that is not negative. */
    static int of(int value) {
        return CLASSES[Math.min(value, 255) & 255];
    }

    /** Returns 0 to 30, with 15 for zero. */
    static int signed(int value) {
        return 15 + of(Math.abs(value)) * ((value >> 31) | 1);
    }

    static int ofByte(int value) {
        return CLASSES[value & 255];
    }

    static int ofBits(long mask) {
        return ofByte(Long.bitCount(mask));
    }
}
