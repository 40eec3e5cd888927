package io.refold.container.format.classfile;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import java.util.Arrays;

/**
 * Constants, each held once and known by a number that means nothing outside this object. A constant has a tag and two
 * fields, which are other constants or plain numbers. Guesses are held too, so not all belong to the class.
 */
public final class Constants {
    public static final int NONE = -1;

    public static final int TEXT = 1;
    public static final int INTEGER = 3;
    public static final int FLOAT = 4;
    public static final int LONG = 5;
    public static final int DOUBLE = 6;
    public static final int CLASS = 7;
    public static final int STRING = 8;
    public static final int FIELD = 9;
    public static final int METHOD = 10;
    public static final int INTERFACE_METHOD = 11;
    public static final int NAME_AND_TYPE = 12;
    public static final int HANDLE = 15;
    public static final int METHOD_TYPE = 16;
    public static final int DYNAMIC = 17;
    public static final int CALL_SITE = 18;
    public static final int MODULE = 19;
    public static final int PACKAGE = 20;
    public static final int TAGS = 21;

    /** By tag, how many bytes each field takes in a class file, and the tag of the constant that it names, if any. */
    private static final byte[][] WIDTHS = {
        {0, 0, 0, 4, 4, 4, 4, 2, 2, 2, 2, 2, 2, 0, 0, 1, 2, 2, 2, 2, 2},
        {0, 0, 0, 0, 0, 4, 4, 0, 0, 2, 2, 2, 2, 0, 0, 2, 0, 2, 2, 0, 0}
    };

    private static final byte[][] CHILDREN = {
        {0, 0, 0, 0, 0, 0, 0, 1, 1, 7, 7, 7, 1, 0, 0, 0, 1, 0, 0, 1, 1},
        {0, 0, 0, 0, 0, 0, 0, 0, 0, 12, 12, 12, 1, 0, 0, 9, 0, 12, 12, 0, 0}
    };

    private static final int MAX_COUNT = 1 << 18;
    private static final int MIX = 0x9E3779B1;

    /** A record is the tag with the twin's number above it, the two fields, and a hash. */
    private static final int RECORD = 4;

    private int[] records = new int[64 * RECORD];
    private Slice[] texts = new Slice[64];
    private int[] slots = new int[128];
    private int count;

    /** Returns how many bytes a field of a constant takes, or 0 if it has no such field. */
    public static int width(int tag, int field) {
        return tag < TAGS ? WIDTHS[field][tag] : 0;
    }

    /** Returns the tag of the constant that a field names, or 0 for a number. A handle's may be any member's. */
    public static int childTag(int tag, int field) {
        return CHILDREN[field][tag];
    }

    public static boolean isMember(int tag) {
        return tag >= FIELD && tag <= INTERFACE_METHOD;
    }

    /** Returns how many indexes of the pool a constant takes. */
    public static int size(int tag) {
        return (tag == LONG || tag == DOUBLE) ? 2 : 1;
    }

    public int count() {
        return count;
    }

    public int tag(int constant) {
        return records[constant * RECORD] & 0xFF;
    }

    /** Returns 0, unless a class holds several equal constants and this is a later one. */
    public int twin(int constant) {
        return records[constant * RECORD] >>> 8;
    }

    public int field(int constant, int field) {
        return records[(constant * RECORD) + 1 + field];
    }

    /** Returns the constant that a field names, or {@link #NONE}. */
    int child(int constant, int field) {
        return childTag(tag(constant), field) == 0 ? NONE : field(constant, field);
    }

    /** Returns a text, a class's name or a member's descriptor. All else is empty. */
    public Slice text(int constant) {
        int tag = constant == NONE ? 0 : tag(constant);
        return switch (tag) {
            case TEXT -> texts[constant];
            case CLASS -> texts[field(constant, 0)];
            case METHOD, INTERFACE_METHOD, CALL_SITE -> texts[field(field(constant, 1), 1)];
            default -> Slice.EMPTY;
        };
    }

    public int of(int tag, int first, int second, int twin) {
        return intern((twin << 8) | tag, first, second, Slice.EMPTY);
    }

    /** Returns the constant for a text. It keeps the slice if, and only if, the count grows. */
    public int ofText(Slice text, int twin) {
        byte[] bytes = text.array();
        long hash = text.length();
        int at = text.offset();
        for (; at + Long.BYTES <= text.end(); at += Long.BYTES) {
            hash = Long.rotateLeft((hash + Bytes.longLe(bytes, at)) * 0x9E3779B97F4A7C15L, 29);
        }
        for (; at < text.end(); at++) {
            hash = (hash * 131) + bytes[at];
        }
        return intern((twin << 8) | TEXT, (int) hash, (int) (hash >>> 32), text);
    }

    private int intern(int kind, int first, int second, Slice text) {
        int hash = ((((kind * MIX) + first) * MIX) + second) * MIX;
        int slot = slotOf(hash);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            int known = slots[slot] - 1;
            int at = known * RECORD;
            if (records[at] == kind
                    && records[at + 1] == first
                    && records[at + 2] == second
                    && texts[known].sameBytes(text)) {
                return known;
            }
        }
        int at = count * RECORD;
        records[at] = kind;
        records[at + 1] = first;
        records[at + 2] = second;
        records[at + 3] = hash;
        texts[count] = text;
        slots[slot] = ++count;
        if (count == texts.length) {
            grow();
        }
        return count - 1;
    }

    private int slotOf(int hash) {
        return hash >>> (Integer.numberOfLeadingZeros(slots.length) + 1);
    }

    private void grow() {
        if (count >= MAX_COUNT) {
            throw Refusal.damaged("a class has too many constants");
        }
        records = Arrays.copyOf(records, 4 * records.length);
        texts = Arrays.copyOf(texts, 4 * count);
        slots = new int[8 * count];
        for (int constant = 0; constant < count; constant++) {
            int slot = slotOf(records[(constant * RECORD) + 3]);
            while (slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = constant + 1;
        }
    }
}
