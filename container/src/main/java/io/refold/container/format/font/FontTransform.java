package io.refold.container.format.font;

import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Tags.FontTags;
import io.refold.container.transform.Transform;
import io.refold.container.transform.Walk;
import io.refold.container.work.Cancellation;

/**
 * The parts of fonts that hold outlines, each all in columns and with no recipe. Every pass of a walk's loop makes at
 * least one byte of output, or one entry of an INDEX whose offset is such a byte, so folding always ends.
 */
public enum FontTransform implements Transform {
    /** Some or all of a TrueType font's {@code glyf} table. */
    GLYPHS(63, "glyphs"),
    /** A CFF font's INDEX of charstrings or subroutines. */
    CHARSTRINGS(64, "charstrings"),
    /** A CFF font's INDEX of strings. */
    STRINGS(65, "strings"),
    /** A Type 1 font's decrypted charstrings, with the text between them. */
    TYPE_1(66, "charstrings");

    public static final int MAX_LENGTH = 32 << 20;

    /** In a Type 1 font, a word between two spaces and four random bytes come before each charstring. */
    public static final int TYPE_1_PREFIX = 8;

    /** No byte of a Type 1 font's text is this low, so such a byte counts the digits of a charstring's length. */
    public static final int MAX_DIGITS = 5;

    /**
     * What unfolding has found out, and folding has no need of.
     *
     * @param starts where each glyph begins, or each Type 1 charstring's length does
     * @param maskLengths how many bytes the hint masks of each of an INDEX's charstrings take
     */
    public record Survey(int[] starts, byte[] maskLengths) {
        public static final Survey NONE = new Survey(new int[0], new byte[0]);

        int start(int index, int otherwise) {
            return index < starts.length ? starts[index] : otherwise;
        }
    }

    private final int id;
    private final String label;

    FontTransform(int id, String label) {
        this.id = id;
        this.label = label;
    }

    @Override
    public int id() {
        return id;
    }

    @Override
    public boolean readsColumns() {
        return true;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        walk(Walk.folding(parts.columns(), Slice.of(output)), Survey.NONE, parts.cancellation());
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of("font", label, false);
    }

    public void walk(Walk walk, Survey survey, Cancellation cancellation) {
        Walk.require(walk.length() <= MAX_LENGTH);
        switch (this) {
            case GLYPHS -> glyphs(walk, survey, cancellation);
            case CHARSTRINGS, STRINGS -> index(walk, survey, cancellation);
            case TYPE_1 -> type1(walk, survey, cancellation);
        }
        Walk.require(walk.position() == walk.length());
    }

    private static void glyphs(Walk walk, Survey survey, Cancellation cancellation) {
        Glyphs glyphs = new Glyphs(walk);
        for (int i = 0; ; i++) {
            cancellation.check();
            glyphs.gap(survey.start(i, walk.length()) - walk.position());
            if (walk.position() == walk.length()) {
                return;
            }
            glyphs.glyph();
        }
    }

    /** The offsets are implied: each entry's walk says where it ends. */
    private void index(Walk walk, Survey survey, Cancellation cancellation) {
        int count = walk.field(FontTags.HEADS, 2);
        int width = walk.field(FontTags.HEADS, 1);
        Walk.require(width >= 1 && width <= Integer.BYTES);
        walk.put(width, 1);
        int offsets = walk.advance(count * width);
        int origin = walk.position() - 1;
        Charstrings charstrings = new Charstrings(walk);
        for (int i = 0; i < count; i++) {
            cancellation.check();
            int end = origin + walk.peekAt(offsets + (i * width), width);
            Walk.require(!walk.isUnfolding() || (end >= walk.position() && end <= walk.length()));
            if (this == STRINGS) {
                text(walk, end, 0, 0);
            } else {
                charstrings.walk(end - walk.position(), walk.isUnfolding() ? survey.maskLengths[i] : 0);
            }
            walk.putAt(offsets + (i * width), width, walk.position() - origin);
        }
    }

    private static void type1(Walk walk, Survey survey, Cancellation cancellation) {
        Charstrings charstrings = new Charstrings(walk);
        for (int i = 0; walk.position() < walk.length(); i++) {
            cancellation.check();
            int start = survey.start(i, 0);
            int digits = 0;
            int length = 0;
            for (; walk.peekAt(start + digits, 1) > ' '; digits++) {
                length = (10 * length) + walk.peekAt(start + digits, 1) - '0';
            }
            digits = text(walk, start, digits, MAX_DIGITS);
            start = walk.advance(digits);
            walk.copy(FontTags.NAMES, TYPE_1_PREFIX);
            int first = walk.position();
            charstrings.walk(length - (TYPE_1_PREFIX / 2), 0);
            length = walk.position() - first + (TYPE_1_PREFIX / 2);
            for (int at = start + digits - 1; at >= start; at--, length /= 10) {
                walk.putAt(at, 1, '0' + (length % 10));
            }
        }
    }

    /** Walks text up to a position, and then a mark, which it returns. The text's bytes are above the highest mark. */
    private static int text(Walk walk, int end, int mark, int highestMark) {
        while (true) {
            int octet = walk.octet(FontTags.NAMES, walk.position() < end ? walk.peek(1) : mark);
            if (octet <= highestMark) {
                return octet;
            }
            walk.put(1, octet);
        }
    }
}
