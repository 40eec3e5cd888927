package io.refold.container.format.pdf.page;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.Slice;
import java.util.List;

/**
 * The operators whose coordinates are predicted.
 *
 * @param text what follows the coordinates
 * @param coordinates how many of the last operands are coordinates, x and y by turns
 */
public record Operator(Slice text, int coordinates, Kind kind) {
    /** An operator's mark is {@link PageMarks#OPERATOR} plus its index here. */
    public static final List<Operator> ALL = List.of(
            of("m", 2, Kind.PATH),
            of("l", 2, Kind.PATH),
            of("c", 6, Kind.PATH),
            of("v", 4, Kind.PATH),
            of("y", 4, Kind.PATH),
            of("re", 4, Kind.RECTANGLE),
            of("Td", 2, Kind.MOVE_TEXT),
            of("TD", 2, Kind.MOVE_TEXT),
            of("Tm", 2, Kind.PLACE_TEXT),
            of("cm", 2, Kind.MOVE_ORIGIN),
            of("BT", 0, Kind.PLACE_TEXT),
            of("Q", 0, Kind.MOVE_ORIGIN));

    /** What the coordinates mean. */
    public enum Kind {
        PATH,
        RECTANGLE,
        MOVE_TEXT,
        PLACE_TEXT,
        MOVE_ORIGIN
    }

    private static Operator of(String text, int coordinates, Kind kind) {
        return new Operator(Slice.of(Ascii.of(text)), coordinates, kind);
    }
}
