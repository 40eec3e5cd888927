package io.refold.container.format.jpeg.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.format.jpeg.syntax.LosslessScan;
import java.util.Arrays;

/** Decodes rows of a lossless scan, as far as they are spelt in the one way that restoring spells them. */
final class LosslessRows {
    private final LosslessScan scan;
    private final Slice input;
    private final BitReader in;
    private final HuffmanLookup[] lookups;
    private char[] row;
    private char[] above;
    private byte[] stored;
    private int size;
    private int spareBits;

    /** Goes on from the stored row above, if any, after the bits of the first byte that belong to that. */
    LosslessRows(LosslessScan scan, Slice input, Slice rowAbove, int bitsTaken) {
        this.scan = scan;
        this.input = input;
        in = new BitReader(input.array(), input.offset(), input.end());
        in.read(bitsTaken);
        lookups = new HuffmanLookup[scan.tables().size()];
        Arrays.setAll(lookups, component -> new HuffmanLookup(scan.table(component)));
        row = new char[scan.width() * lookups.length];
        above = new char[row.length];
        stored = rowAbove.toArray();
        size = stored.length;
        if (size > 0) {
            scan.load(stored, 0, above);
        }
    }

    /** Reads rows from {@code from} to at most {@code to}, and returns them stored after the row above. */
    Slice read(int from, int to) {
        int most = size + ((to - from) * scan.rowLength());
        for (int y = from;
                y < to && restart(scan.markerBefore(y)) && readRow(y == 0 || scan.markerBefore(y) != 0);
                y++) {
            if (size == stored.length) {
                stored = Arrays.copyOf(stored, Math.min((2 * size) + (16 * scan.rowLength()), most));
            }
            store();
            in.mark();
            spareBits = in.buffered();
        }
        return new Slice(stored, 0, size);
    }

    /** Returns how many whole bytes the rows take. */
    int length() {
        return in.markedEnd() - input.offset();
    }

    /** Returns how many bits of the next byte they take. */
    int bitsTaken() {
        return -spareBits & 7;
    }

    private boolean restart(int marker) {
        if (marker == 0) {
            return true;
        }
        in.peek();
        int padding = in.buffered();
        return padding >= 0
                && padding < Byte.SIZE
                && in.read(padding) == (1 << padding) - 1
                && in.skipMarker(marker) == 0;
    }

    private boolean readRow(boolean fresh) {
        int components = lookups.length;
        int all = 0;
        for (int i = 0, c = 0; i < row.length; i++, c = c + 1 == components ? 0 : c + 1) {
            int entry = lookups[c].find(in.peek());
            int size = entry >> Byte.SIZE;
            if (entry == 0 || size > LosslessScan.HALF_WAY) {
                return false;
            }
            in.skip(entry & 0xFF);
            int difference = 1 << 15;
            if (size < LosslessScan.HALF_WAY) {
                int bits = in.read(size);
                difference = 2 * bits >= 1 << size ? bits : bits - (1 << size) + 1;
            }
            row[i] = (char) (scan.predict(row, above, i, components, fresh) + difference);
            all |= row[i];
        }
        return in.buffered() >= 0 && all >> (Byte.SIZE * scan.sampleLength()) == 0;
    }

    private void store() {
        for (char sample : row) {
            int flipped = sample ^ scan.flip();
            if (scan.sampleLength() == 2) {
                stored[size++] = (byte) (flipped >> Byte.SIZE);
            }
            stored[size++] = (byte) flipped;
        }
        char[] done = row;
        row = above;
        above = done;
    }
}
