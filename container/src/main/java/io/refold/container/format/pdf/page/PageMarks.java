package io.refold.container.format.pdf.page;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.Slice;

/** The bytes that stand for something else in the payload of a page's content. Text seldom holds these. */
public final class PageMarks {
    /** The next byte is text. */
    public static final int ESCAPE = 0x80;

    /** ")N(" between two words. N less the previous gap is the recipe's next number. */
    public static final int GAP = 0x81;

    /** ")N(" inside a word. N follows as a signed varint. */
    public static final int KERN = 0x82;

    /** A string in hex. Varints follow: glyphs, and the three codes below. */
    public static final int HEX = 0x83;

    /** "/MCID N", where N is one more than last time. */
    public static final int NEXT_CONTENT_ID = 0x84;

    /** The first of the marks of {@link Operator#ALL}. A selector follows for each coordinate. */
    public static final int OPERATOR = 0x85;

    public static final int LAST = OPERATOR + 11;

    public static final int HEX_END = 0;
    public static final int HEX_GAP = 1;
    public static final int HEX_KERN = 2;
    public static final int HEX_GLYPH = 3;

    /** A selector below this is a power of ten, and one from here on is an index among recent positions. */
    public static final int RECENT = 10;

    public static final Slice CONTENT_ID = Slice.of(Ascii.of("/MCID "));

    private PageMarks() {}

    public static boolean isMark(int octet) {
        return octet >= ESCAPE && octet <= LAST;
    }
}
