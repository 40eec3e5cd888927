package io.refold.container.mixing;

/** A place in the window whose bytes may come again. It goes on after a miss, since often just one byte differs. */
final class Match {
    static final int LENGTHS = 16;
    static final int STATES = LENGTHS * 4;
    private static final int GIVE_UP = 8;

    /** Where the expected byte is. The match is over once this reaches {@link #limit}. */
    int pointer;

    int limit;

    /** How many bytes have agreed since the last miss. */
    int length;

    /** A bit for each byte since the match began, the latest lowest, set if it was missed. */
    int misses;

    /** The byte that the match expects, or -1. */
    int expected = -1;

    void start(int at, int end, int agreed) {
        pointer = at;
        limit = end;
        length = agreed;
        misses = 0;
    }

    void advance(int actual) {
        if (expected == actual) {
            length = Math.min(length + 1, 1 << 16);
            misses <<= 1;
        } else {
            length = 0;
            misses = (misses << 1) | 1;
            if (expected < 0 || Integer.bitCount(misses & 0xFFFF) > GIVE_UP) {
                limit = 0;
                pointer = 0;
            }
        }
        pointer++;
    }

    void predict(byte[] window) {
        expected = pointer < limit ? window[pointer] & 0xFF : -1;
    }

    /** Sorts the length into 0, 1, 2, 3 and then ever wider classes. */
    int lengthClass() {
        int width = Integer.SIZE - Integer.numberOfLeadingZeros(length);
        return length < 4 ? length : length < 64 ? 2 * width - 4 + (length >> (width - 2)) : Math.min(width + 5, 15);
    }

    int state() {
        return lengthClass() * 4 + Math.min(Integer.bitCount(misses), 3);
    }
}
