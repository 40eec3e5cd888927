package io.refold.container.format.tiff.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.scan.Layer;

/**
 * Reads a TIFF's numbers by their places in the file.
 *
 * @param origin the layer's offset of the file's first byte
 * @param wordLength the bytes in an offset: 4, or 8 in a BigTIFF
 */
record TiffFile(long origin, boolean lowByteFirst, int wordLength) {
    /** Larger numbers count as this, so that a few can be added and none is negative. */
    private static final long HUGE = 1L << 56;

    /** Returns how far a place lies after the layer's position. */
    long distance(Layer layer, long place) {
        return origin + place - layer.offset();
    }

    /** Tells whether bytes are at hand: neither consumed nor yet to come. */
    boolean has(Layer layer, long place, long length) {
        return distance(layer, place) >= 0 && distance(layer, place) + length <= layer.available();
    }

    long number(Layer layer, long place, int length) {
        Slice field = layer.peek((int) distance(layer, place), length);
        long value = 0;
        for (int i = 0; i < length; i++) {
            value = (value << Byte.SIZE)
                    | (field.array()[lowByteFirst ? field.end() - 1 - i : field.offset() + i] & 0xFF);
        }
        return value < 0 ? HUGE : Math.min(value, HUGE);
    }
}
