package io.refold.container.format.font;

import io.refold.container.transform.Tags.FontTags;
import io.refold.container.transform.Walk;
import java.util.Arrays;

/**
 * Walks the glyphs of a TrueType {@code glyf} table, in either direction. It needs no {@code loca}: the table is glyphs
 * with gaps between them. Flags stay as they are spelled, so every way to write a point comes back exactly, and they say
 * which column each distance belongs in. A glyph's box is coded last, when its points have shown what it should be.
 */
public final class Glyphs {
    public static final int HEADER = 10;

    public static final int REPEAT = 8;
    public static final int X_SHORT = 2;
    public static final int X_SAME_OR_POSITIVE = 16;

    public static final int MORE_COMPONENTS = 0x20;
    public static final int HAS_PROGRAM = 0x100;

    private static final int ON_CURVE = 1;
    private static final int WORD_PLACEMENT = 1;

    private static final int PUSH_BYTES = 0x40;
    private static final int PUSH_FEW = 0xB0;

    /** The gaps that pad to four and to two bytes come first, and then the lengths from 0. */
    private static final int FIRST_LENGTH = 2;

    private static final int BASES = 1024;

    private final Walk walk;
    private final AxisCoder[] axes;
    private final int[] box = new int[4];

    /** For each first component, folded into a few, the box of the last glyph that began with it. */
    private final short[] compositeBoxes = new short[4 * BASES];

    private byte[] flags = new byte[256];
    private int[] xs = new int[256];
    private int gapForm;

    /** The first component of the latest composite glyph. */
    private int base;

    Glyphs(Walk walk) {
        this.walk = walk;
        axes = new AxisCoder[] {new AxisCoder(walk), new AxisCoder(walk)};
    }

    /** Returns how many bytes follow a component's flags and glyph. */
    public static int componentLength(int flags) {
        int scales = (flags & 0x08) != 0 ? 1 : (flags & 0x40) != 0 ? 2 : (flags & 0x80) != 0 ? 4 : 0;
        return ((flags & WORD_PLACEMENT) != 0 ? 4 : 2) + (2 * scales);
    }

    /** Walks the bytes before a glyph or the end. Folding ignores their length. */
    void gap(int length) {
        if (lengthOf(gapForm) != length) {
            gapForm = length == lengthOf(0) ? 0 : length == lengthOf(1) ? 1 : length + FIRST_LENGTH;
        }
        gapForm = walk.number(FontTags.HEADS, gapForm);
        walk.copy(FontTags.RAW, lengthOf(gapForm));
    }

    void glyph() {
        int contours = (short) walk.put(2, walk.near(FontTags.HEADS, 0, (short) walk.peek(2)));
        int boxAt = walk.advance(HEADER - 2);
        if (contours < 0) {
            composite();
        } else {
            simple(contours);
        }
        int misses = 0;
        for (int side = 0; side < box.length; side++) {
            misses |= walk.peekAt(boxAt + (2 * side), 2) == (box[side] & 0xFFFF) ? 0 : 1 << side;
        }
        misses = walk.octet(FontTags.HEADS, misses);
        for (int side = 0; side < box.length; side++) {
            int at = boxAt + (2 * side);
            int value = ((misses >> side) & 1) == 0
                    ? box[side]
                    : walk.near(FontTags.BOXES, box[side], (short) walk.peekAt(at, 2));
            walk.putAt(at, 2, value);
            if (contours < 0) {
                compositeBoxes[boxOfBase() + side] = (short) value;
            }
        }
    }

    /** Walks instructions, parting them from the numbers that they push. */
    private void program(int length) {
        Walk.require(length >= 0 && length <= walk.length() - walk.position());
        for (int end = walk.position() + length; walk.position() < end; ) {
            int opcode = walk.field(FontTags.INSTRUCTIONS, 1);
            boolean few = (opcode & 0xF0) == PUSH_FEW;
            if (few || ((opcode & ~1) == PUSH_BYTES && walk.position() < end)) {
                int count = few ? (opcode & 7) + 1 : walk.field(FontTags.INSTRUCTIONS, 1);
                int words = few ? (opcode >> 3) & 1 : opcode & 1;
                walk.copy(
                        words == 0 ? FontTags.PUSHED_BYTES : FontTags.PUSHED_WORDS,
                        Math.min(count << words, end - walk.position()));
            }
        }
    }

    private int lengthOf(int form) {
        return form == 0 ? -walk.position() & 3 : form == 1 ? walk.position() & 1 : form - FIRST_LENGTH;
    }

    private void simple(int contours) {
        int last = -1;
        for (int contour = 0; contour < contours; contour++) {
            last = walk.put(2, last + walk.number(FontTags.CONTOURS, walk.peek(2) - last));
        }
        program(walk.field(FontTags.PROGRAM_LENGTHS, 2));
        int points = last + 1;
        for (int point = 0; point < points; ) {
            int flag = walk.field(FontTags.FLAGS, 1);
            int end = point + 1 + ((flag & REPEAT) == 0 ? 0 : walk.field(FontTags.FLAGS, 1));
            if (end > flags.length) {
                flags = Arrays.copyOf(flags, 2 * end);
                xs = new int[flags.length];
            }
            Arrays.fill(flags, point, end, (byte) flag);
            point = end;
        }
        coordinates(0, points);
        coordinates(1, points);
    }

    /** The flags of y are those of x, one bit up. */
    private void coordinates(int dimension, int points) {
        AxisCoder axis = axes[dimension];
        axis.forget();
        box[dimension] = points == 0 ? 0 : Integer.MAX_VALUE;
        box[dimension + 2] = points == 0 ? 0 : Integer.MIN_VALUE;
        int delta = 0;
        for (int point = 0; point < points; point++) {
            int own = flags[point] >> dimension;
            int other = flags[point] >> (1 - dimension);
            boolean isShort = (own & X_SHORT) != 0;
            boolean positive = (own & X_SAME_OR_POSITIVE) != 0;
            if (isShort || !positive) {
                int actual = isShort ? walk.peek(1) : (short) walk.peek(2);
                int direction =
                        (isShort ? positive : walk.octet(FontTags.LONG_SIGNS, actual < 0 ? 1 : 0) == 0) ? 1 : -1;
                int guess = (dimension == 1 && point > 0 && (flags[point - 1] & ON_CURVE) != 0)
                        ? AxisCoder.alongTangent(xs[point - 1], delta, xs[point], direction)
                        : AxisCoder.NO_GUESS;
                boolean straight = (other & (X_SHORT | X_SAME_OR_POSITIVE)) == X_SAME_OR_POSITIVE;
                int slanted = (flags[point] & ON_CURVE) != 0 ? FontTags.ENDS : FontTags.SLANTED;
                int tag = !isShort ? FontTags.LONG : straight ? FontTags.STRAIGHT : slanted;
                int distance = axis.move(tag + dimension, direction, Math.abs(actual), guess);
                Walk.require(distance >= 0 && distance <= (isShort ? 0xFF : 0x8000));
                delta = direction * distance;
                walk.put(isShort ? 1 : 2, isShort ? distance : delta);
            } else {
                delta = 0;
            }
            xs[point] = dimension == 0 ? delta : xs[point];
            box[dimension] = Math.min(box[dimension], axis.position());
            box[dimension + 2] = Math.max(box[dimension + 2], axis.position());
        }
    }

    /** An accented letter mostly has the box of its base letter, but for one side. */
    private void composite() {
        int start = walk.position();
        int all = 0;
        for (int component = MORE_COMPONENTS; (component & MORE_COMPONENTS) != 0; all |= component) {
            walk.copy(FontTags.COMPONENTS, 2);
            component = walk.get(walk.position() - 2, 2);
            if (walk.position() == start + 2) {
                base = walk.put(2, walk.near(FontTags.COMPONENT_IDS, base, walk.peek(2)));
            } else {
                walk.copy(FontTags.COMPONENTS, 2);
            }
            walk.copy(FontTags.PLACEMENTS, componentLength(component));
        }
        if ((all & HAS_PROGRAM) != 0) {
            program(walk.field(FontTags.PROGRAM_LENGTHS, 2));
        }
        for (int side = 0; side < box.length; side++) {
            box[side] = compositeBoxes[boxOfBase() + side];
        }
    }

    private int boxOfBase() {
        return box.length * (base % BASES);
    }
}
