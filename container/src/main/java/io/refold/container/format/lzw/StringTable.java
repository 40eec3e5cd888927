package io.refold.container.format.lzw;

/**
 * An LZW encoder's table. An encoder that passes over a longer match adds strings that the table has already. Such
 * twins are all known by the first one's code, so that the strings form a tree.
 */
final class StringTable {
    static final int NONE = -1;

    private static final int SLOT_BITS = 14;

    /** Open addressing: a string's prefix and last symbol, above its code. Zero is free. */
    private final int[] slots = new int[1 << SLOT_BITS];

    private final char[] slotOf = new char[LzwDialect.TABLE_SIZE];
    private final char[] lengths = new char[LzwDialect.TABLE_SIZE];
    private final char[] firstTwins = new char[LzwDialect.TABLE_SIZE];
    private final char[] lastTwins = new char[LzwDialect.TABLE_SIZE];
    private int firstFree;
    private int size;

    /** Takes time for the strings that were added, not for the whole table, since a stream may clear all the time. */
    void clear(LzwDialect dialect) {
        for (int code = firstFree; code < size; code++) {
            slots[slotOf[code]] = 0;
        }
        firstFree = dialect.firstFree();
        size = firstFree;
    }

    /** Returns the first code of a string with one more symbol, or {@link #NONE}. */
    int find(int prefix, int symbol) {
        int entry = slots[slot((prefix << Byte.SIZE) | symbol)];
        return entry == 0 ? NONE : entry & (LzwDialect.TABLE_SIZE - 1);
    }

    /** Gives the next code to a string with one more symbol, unless the table is full. */
    void add(int prefix, int symbol) {
        if (size == LzwDialect.TABLE_SIZE) {
            return;
        }
        int key = (prefix << Byte.SIZE) | symbol;
        int slot = slot(key);
        if (slots[slot] == 0) {
            slots[slot] = (key << LzwDialect.MAX_WIDTH) | size;
        }
        int first = slots[slot] & (LzwDialect.TABLE_SIZE - 1);
        slotOf[size] = (char) slot;
        lengths[size] = (char) (length(prefix) + 1);
        firstTwins[size] = (char) first;
        lastTwins[first] = (char) size++;
    }

    int length(int code) {
        return code < firstFree ? 1 : lengths[code];
    }

    int firstTwin(int code) {
        return code < firstFree ? code : firstTwins[code];
    }

    int lastTwin(int first) {
        return first < firstFree ? first : lastTwins[first];
    }

    private int slot(int key) {
        int slot = (key * 0x9E37_79B1) >>> (Integer.SIZE - SLOT_BITS);
        while (slots[slot] != 0 && (slots[slot] >>> LzwDialect.MAX_WIDTH) != key) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }
}
