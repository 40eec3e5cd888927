package io.refold.container.format.font.scan;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.font.FontTransform;
import io.refold.container.format.font.Glyphs;
import java.util.stream.IntStream;

/**
 * Finds the glyphs of a {@code glyf} table without its {@code loca}, which may come later or in another stream. A glyph
 * says how long it is, and the next is the first thing after it that makes sense as one.
 */
final class GlyphFinder {
    private static final int MAX_CONTOURS = 2000;
    private static final int NONE = -1;

    private final Slice table;

    /** How many more bytes may be looked at in vain. */
    private long patience;

    private GlyphFinder(Slice table) {
        this.table = table;
        patience = 8L * table.length();
    }

    static FontTransform.Survey survey(Slice table) {
        return new FontTransform.Survey(new GlyphFinder(table).starts(), new byte[0]);
    }

    private int[] starts() {
        IntStream.Builder starts = IntStream.builder();
        int at = 0;
        while (at + Glyphs.HEADER < table.length() && patience > 0) {
            int end = endOf(at);
            if (end == NONE || end > table.length()) {
                at++;
            } else {
                starts.add(at);
                at = end;
            }
        }
        return starts.build().toArray();
    }

    private int endOf(int start) {
        int contours = (short) word(start);
        if (contours == 0
                || contours < -1
                || contours > MAX_CONTOURS
                || (short) word(start + 2) > (short) word(start + 6)
                || (short) word(start + 4) > (short) word(start + 8)) {
            return NONE;
        }
        return contours < 0 ? compositeEnd(start + Glyphs.HEADER) : simpleEnd(start + Glyphs.HEADER, contours);
    }

    private int simpleEnd(int start, int contours) {
        int at = start;
        int points = 0;
        for (int contour = 0; contour < contours; contour++, at += 2, patience--) {
            if (word(at) < points || at > table.length()) {
                return NONE;
            }
            points = word(at) + 1;
        }
        at += 2 + word(at);
        int coordinates = 0;
        for (; points > 0; patience--) {
            int flag = word(at) >> 8;
            int count = (flag & Glyphs.REPEAT) == 0 ? 1 : 1 + (word(at++) & 0xFF);
            if (++at > table.length() || flag >= 0x80 || count > points) {
                return NONE;
            }
            coordinates += count * (coordinateLength(flag) + coordinateLength(flag >> 1));
            points -= count;
        }
        return at + coordinates;
    }

    private int compositeEnd(int start) {
        int at = start;
        int all = 0;
        for (int flags = Glyphs.MORE_COMPONENTS; (flags & Glyphs.MORE_COMPONENTS) != 0; all |= flags, patience--) {
            flags = word(at);
            at += 4 + Glyphs.componentLength(flags);
        }
        return (all & Glyphs.HAS_PROGRAM) == 0 ? at : at + 2 + word(at);
    }

    private static int coordinateLength(int flag) {
        return (flag & Glyphs.X_SHORT) != 0 ? 1 : (flag & Glyphs.X_SAME_OR_POSITIVE) != 0 ? 0 : 2;
    }

    /** Bytes past the end are 0. */
    private int word(int at) {
        if (at + 2 <= table.length()) {
            return Bytes.shortBe(table.array(), table.offset() + at);
        }
        return at < table.length() ? (table.array()[table.offset() + at] & 0xFF) << 8 : 0;
    }
}
