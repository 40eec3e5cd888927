package io.refold.container.format.font;

import io.refold.container.transform.Tags.FontTags;
import io.refold.container.transform.Walk;
import java.util.Arrays;

/**
 * Walks Type 2 charstrings, which CFF fonts hold, and the Type 1 charstrings that they grew from, in either direction.
 * Each operator is coded before its operands, so that each of those is known to be a stem, an x or a y. Calls are not
 * followed, and any bytes are accepted: what is not spelled the usual way passes through.
 *
 * <p>No state passes from one charstring to the next, so a glyph gives the same bytes in every subset of its font.
 */
final class Charstrings {
    /** Both are limits of the Type 2 format. */
    private static final int MAX_OPERANDS = 48;

    private static final int MAX_LENGTH = 65_535;

    /** Two reserved operators stand for the end of a string that has no closing one, and for raw bytes. */
    private static final int END = 0;

    private static final int RAW = 2;

    /** An operator's byte holds the index of its count among the usual ones above these bits. */
    private static final int OPERATOR_BITS = 5;

    private static final int UNUSUAL = 7;
    private static final byte[][] USUAL = new byte[Operators.COUNT][];

    static {
        Arrays.setAll(USUAL, Operators::usualCounts);
    }

    private final Walk walk;
    private final AxisCoder[] axes;
    private final int[] operands = new int[MAX_OPERANDS];

    /** A bit for each axis along which the pen last moved backwards. */
    private int backwards;

    /** The latest moves, or 0 after an operator that ends straight. */
    private int lastX;

    private int lastY;
    private int beforeLastX;

    Charstrings(Walk walk) {
        this.walk = walk;
        axes = new AxisCoder[] {new AxisCoder(walk), new AxisCoder(walk)};
    }

    /** Walks one charstring. Folding ignores how long it is and how long its hint masks are. */
    void walk(int length, int maskLength) {
        int start = walk.position();
        int mask = -1;
        forget();
        while (true) {
            Walk.require(walk.position() - start <= MAX_LENGTH);
            int next = walk.isUnfolding() ? lookAhead(start + length, maskLength) : 0;
            int count = next >> OPERATOR_BITS;
            int operator = next % Operators.COUNT;
            int symbol = walk.octet(FontTags.OPERATORS, operator | (usual(operator, count) << OPERATOR_BITS));
            int usual = symbol >> OPERATOR_BITS;
            operator = symbol % Operators.COUNT;
            count = usual == UNUSUAL ? walk.number(FontTags.HEADS, count) : USUAL[operator][usual];
            if (operator == RAW) {
                Walk.require(count > 0);
                walk.copy(FontTags.RAW, count);
                continue;
            }
            operands(operator, count);
            if (operator == END) {
                return;
            }
            walk.put(1, operator);
            if (closes(operator)) {
                return;
            } else if (operator == Operators.ESCAPE) {
                walk.field(FontTags.HEADS, 1);
            } else if (Operators.isMask(operator)) {
                mask = mask < 0 ? walk.octet(FontTags.HEADS, maskLength) : mask;
                walk.copy(FontTags.MASKS, mask);
            }
        }
    }

    private void forget() {
        axes[0].forget();
        axes[1].forget();
        backwards = 0;
        lastX = 0;
        lastY = 0;
        beforeLastX = 0;
    }

    /** Reads the next operands, and returns their count above their operator, or else a count of raw bytes. */
    private int lookAhead(int end, int maskLength) {
        int at = walk.position();
        int count = 0;
        boolean usual = true;
        for (; at < end && Operators.numberLength(walk.peekAt(at, 1)) > 0; count++) {
            int first = walk.peekAt(at, 1);
            int value = Operators.number(first, walk.peekAt(at + 1, 1), walk.peekAt(at + 2, 1));
            boolean shortest = first != Operators.WORD || Math.abs(value) > Operators.MAX_TWO_BYTES;
            usual &= count < MAX_OPERANDS && first != Operators.FIXED && shortest;
            operands[count % MAX_OPERANDS] = value;
            at += Operators.numberLength(first);
        }
        int operator = END;
        if (at < end) {
            operator = walk.peekAt(at, 1);
            at += operator == Operators.ESCAPE ? 2 : Operators.isMask(operator) ? 1 + maskLength : 1;
            usual &= operator != END && operator != RAW && (at == end || !closes(operator));
        }
        if (usual && at <= end) {
            return (count << OPERATOR_BITS) | operator;
        }
        return ((Math.min(at, end) - walk.position()) << OPERATOR_BITS) | RAW;
    }

    private void operands(int operator, int count) {
        Walk.require(count >= 0 && count <= MAX_OPERANDS);
        boolean calls = count > 0 && (operator == Operators.CALL || operator == Operators.CALL_GLOBAL);
        int moves = calls ? count - 1 : count;
        int group = (operator == Operators.CURVES || operator == Operators.CURVES_LINE) ? 6 : 4;
        boolean lines = operator == Operators.LINES || operator == Operators.LINES_CURVE;
        for (int first = 0; first < moves; first += group) {
            int end = Math.min(first + group, moves);
            int turns = walk.octet(FontTags.SIGNS, walk.isUnfolding() ? turns(operator, count, first, end) : 0);
            for (int i = first; i < end; i++, turns >>= 1) {
                int dimension = Operators.dimension(operator, i, count);
                backwards ^= (turns & 1) << dimension;
                move(Operators.tag(operator, i), dimension, operands[i], lines || (group == 6 && i == first + 1));
            }
        }
        if (Operators.isStem(operator) && count > 0) {
            // The edges of stems stay among the visited coordinates, where the outline will meet them.
            axes[0].moveTo(0);
            axes[1].moveTo(0);
        } else if (Operators.endsStraight(operator, count)) {
            lastX = 0;
            lastY = 0;
        }
        if (calls) {
            int code = Walk.zigzag(operands[moves]);
            int high = walk.number(FontTags.CALLS, code >> 8);
            put(Walk.unzigzag((high << 8) | walk.octet(FontTags.CALLS_LOW, code)));
        }
    }

    /** A move that leaves a point of the outline mostly keeps the slope at which the pen came. */
    private void move(int tag, int dimension, int operand, boolean leavesPoint) {
        int direction = ((backwards >> dimension) & 1) == 0 ? 1 : -1;
        int guess = (leavesPoint && dimension == 1)
                ? AxisCoder.alongTangent(beforeLastX, lastY, lastX, direction)
                : AxisCoder.NO_GUESS;
        int value = direction * axes[dimension].move(tag + dimension, direction, Math.abs(operand), guess);
        put(value);
        if (dimension == 0) {
            beforeLastX = lastX;
            lastX = value;
        } else {
            lastY = value;
        }
    }

    /** Returns a bit for each of some operands that turns back along its axis. */
    private int turns(int operator, int count, int from, int to) {
        int turns = 0;
        int negatives = backwards;
        for (int i = from; i < to; i++) {
            int bit = 1 << Operators.dimension(operator, i, count);
            if (operands[i] != 0 && (operands[i] < 0) != ((negatives & bit) != 0)) {
                turns |= 1 << (i - from);
                negatives ^= bit;
            }
        }
        return turns;
    }

    /** Puts a number in its shortest form. */
    private void put(int value) {
        Walk.require(value == (short) value);
        int size = Math.abs(value);
        if (size <= Operators.MAX_ONE_BYTE) {
            walk.put(1, value + Operators.ZERO);
        } else if (size <= Operators.MAX_TWO_BYTES) {
            int first = value > 0 ? Operators.FIRST_POSITIVE : Operators.FIRST_NEGATIVE;
            walk.put(2, (first << 8) + size - Operators.MAX_ONE_BYTE - 1);
        } else {
            walk.put(3, (Operators.WORD << 16) | (value & 0xFFFF));
        }
    }

    private static boolean closes(int operator) {
        return operator == Operators.RETURN || operator == Operators.END_CHAR;
    }

    private static int usual(int operator, int count) {
        int index = 0;
        while (index < UNUSUAL && USUAL[operator][index] != count) {
            index++;
        }
        return index;
    }
}
