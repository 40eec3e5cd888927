package io.refold.container.mixing;

import static io.refold.container.mixing.Hashes.pair;

/**
 * Contexts for a column of small fields: opcodes, sizes, distances, the moves of a page. With a stride of 1 each byte is a
 * number, and otherwise they are signed varints. A number seldom comes again, but is about as large as those before it,
 * and as the one two before it where x and y alternate.
 */
final class FieldContexts implements Contexts {
    private static final int GROUP = 7;
    private static final int LAST_SHIFT = 3 * GROUP;

    /** The bits that the unfinished number has so far, and how many. */
    private int value;

    private int shift;

    /** Of earlier numbers, the latest lowest: 16 bits of each one's amount, a byte for its scale, and its sign. */
    private long amounts;

    private long scales;
    private int signs;

    /** About eight times the recent scale. */
    private int trend;

    @Override
    public void add(int octet, Past past) {
        if (past.piece.stride() == 1) {
            // The square gives two scales to an octave.
            addNumber(octet, octet * octet);
            return;
        }
        value |= (octet & 0x7F) << shift;
        if (octet >= 0x80 && shift < LAST_SHIFT) {
            shift += GROUP;
        } else {
            addNumber((value + 1) >> 1, (value + 1) >> 1);
        }
    }

    private void addNumber(int amount, int size) {
        int scale = Integer.SIZE - Integer.numberOfLeadingZeros(size);
        amounts = (amounts << 16) | (amount & 0xFFFF);
        scales = (scales << 8) | scale;
        signs = (signs << 1) | (value & 1);
        trend += scale - (trend >> 3);
        value = 0;
        shift = 0;
    }

    @Override
    public void fill(long[] contexts, Past past) {
        long last = past.last(1);
        int part = value | (1 << shift);
        contexts[0] = past.last(6);
        contexts[1] = past.last(4);
        contexts[2] = pair(past.afterTwo(), last);
        contexts[3] = pair(amounts >>> 32, part);
        contexts[4] = pair(amounts << 32, part);
        contexts[5] = past.last(3);
        contexts[6] = past.last(2);
        contexts[7] = pair(amounts & 0xFFFF_0000L, part);
        contexts[8] = pair(amounts & 0xFFFF, part);
        contexts[9] = pair(scales << 32, shift);
        contexts[10] = pair(scales & 0xFF00_FF00L, 32 * (signs & 0xA) + shift);
        contexts[11] = part;
        contexts[12] = pair(scales & 0xFFFF, shift);
        contexts[13] = pair(trend >> 1, shift);
    }

    @Override
    public int place(Past past) {
        return shift > 0 ? shift / GROUP : FIRST_LABEL + past.piece.label();
    }

    @Override
    public long likeness(Past past) {
        return pair(amounts << 16, value | (1 << shift));
    }
}
