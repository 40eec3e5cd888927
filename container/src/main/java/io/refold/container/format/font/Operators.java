package io.refold.container.format.font;

import io.refold.container.transform.Tags.FontTags;

/** What the bytes of a Type 2 charstring mean, after Adobe's Technical Note 5177. Type 1 shares most of them. */
public final class Operators {
    public static final int CALL = 10;
    public static final int RETURN = 11;
    public static final int ESCAPE = 12;
    public static final int CALL_GLOBAL = 29;

    static final int H_STEM = 1;
    static final int V_STEM = 3;
    static final int V_MOVE = 4;
    static final int LINES = 5;
    static final int H_LINES = 6;
    static final int V_LINES = 7;
    static final int CURVES = 8;
    static final int END_CHAR = 14;
    static final int H_STEM_MASKED = 18;
    static final int HINT_MASK = 19;
    static final int COUNTER_MASK = 20;
    static final int MOVE = 21;
    static final int H_MOVE = 22;
    static final int V_STEM_MASKED = 23;
    static final int CURVES_LINE = 24;
    static final int LINES_CURVE = 25;
    static final int VV_CURVES = 26;
    static final int HH_CURVES = 27;
    static final int VH_CURVES = 30;
    static final int HV_CURVES = 31;

    /** Numbers begin with {@link #WORD}, or with a byte from here on. */
    static final int COUNT = 32;

    static final int WORD = 28;
    static final int FIXED = 255;
    static final int MAX_ONE_BYTE = 107;
    static final int MAX_TWO_BYTES = 1131;
    static final int ZERO = 139;
    static final int FIRST_POSITIVE = 247;
    static final int FIRST_NEGATIVE = 251;

    /** From its lowest bit, the axes of the curves that run x, x, y, y and y, x, y, x in turn. */
    private static final int ALTERNATING = 0b0101_1100;

    private Operators() {}

    /** Returns how many bytes the number that begins with a byte takes, or 0 for an operator. */
    public static int numberLength(int first) {
        if (first < COUNT) {
            return first == WORD ? 3 : 0;
        }
        return first < FIRST_POSITIVE ? 1 : first < FIXED ? 2 : 5;
    }

    /** Returns a number's value, given the two bytes after its first. It is not for the five-byte form. */
    public static int number(int first, int second, int third) {
        if (first == WORD) {
            return (short) ((second << 8) | third);
        } else if (first < FIRST_POSITIVE) {
            return first - ZERO;
        }
        int size = (((first - FIRST_POSITIVE) & 3) << 8) + second + MAX_ONE_BYTE + 1;
        return first < FIRST_NEGATIVE ? size : -size;
    }

    /** The operands before a mask are stems too. */
    public static boolean isStem(int operator) {
        return switch (operator) {
            case H_STEM, V_STEM, H_STEM_MASKED, V_STEM_MASKED, HINT_MASK, COUNTER_MASK -> true;
            default -> false;
        };
    }

    public static boolean isMask(int operator) {
        return operator == HINT_MASK || operator == COUNTER_MASK;
    }

    /** Tells whether the pen's last move is along one axis only. */
    static boolean endsStraight(int operator, int count) {
        return switch (operator) {
            case V_MOVE, H_MOVE, H_LINES, V_LINES, VV_CURVES, HH_CURVES -> true;
            case VH_CURVES, HV_CURVES -> count % 2 == 0;
            default -> false;
        };
    }

    /** Returns 0 for an operand that runs along x, as widths do, and 1 for y. */
    static int dimension(int operator, int index, int count) {
        int extra = count & 1;
        return switch (operator) {
            case H_STEM, H_STEM_MASKED -> index < extra ? 0 : 1;
            case V_STEM, V_STEM_MASKED, HINT_MASK, COUNTER_MASK, H_MOVE -> 0;
            case V_MOVE, MOVE -> index == count - 1 ? 1 : 0;
            case V_LINES -> ~index & 1;
            case VV_CURVES -> (index < extra || ((index - extra) & 3) == 1) ? 0 : 1;
            case HH_CURVES -> (index < extra || ((index - extra) & 3) == 2) ? 1 : 0;
            case VH_CURVES, HV_CURVES -> {
                int place = (index + (operator == VH_CURVES ? 4 : 0)) & 7;
                // An odd one out runs across the way that a further curve would begin.
                yield ((ALTERNATING >> place) & 1) ^ (index == (count & ~3) ? 1 : 0);
            }
            default -> index & 1;
        };
    }

    /** Returns the column for an operand along x. */
    static int tag(int operator, int index) {
        return switch (operator) {
            case V_MOVE, MOVE, H_MOVE -> FontTags.MOVES;
            case LINES, H_LINES, V_LINES, LINES_CURVE -> FontTags.LONG;
            case CURVES, CURVES_LINE -> index % 6 >= 4 ? FontTags.ENDS : FontTags.SLANTED;
            case VV_CURVES, HH_CURVES, VH_CURVES, HV_CURVES ->
                (index & 3) == 0 ? FontTags.STRAIGHT : (index & 3) == 3 ? FontTags.ENDS : FontTags.SLANTED;
            default -> isStem(operator) ? FontTags.STEMS : FontTags.OTHER;
        };
    }

    /** Returns the seven counts of operands that an operator mostly has. */
    static byte[] usualCounts(int operator) {
        return switch (operator) {
            case CURVES -> new byte[] {0, 6, 12, 18, 24, 30, 36};
            case CALL, CALL_GLOBAL -> new byte[] {1, 2, 3, 4, 5, 6, 7};
            case LINES, HINT_MASK, COUNTER_MASK, CURVES_LINE, LINES_CURVE -> new byte[] {0, 2, 4, 6, 8, 10, 14};
            case H_STEM, V_STEM, H_STEM_MASKED, V_STEM_MASKED -> new byte[] {2, 3, 4, 5, 6, 7, 8};
            case VV_CURVES, HH_CURVES, VH_CURVES, HV_CURVES -> new byte[] {4, 5, 8, 9, 12, 13, 16};
            default -> new byte[] {0, 1, 2, 3, 4, 5, 6};
        };
    }
}
