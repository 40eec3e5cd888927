package io.refold.container.format.pdf.page;

import java.util.Arrays;

/** Follows a page's operators far enough to turn relative coordinates into positions, which repeat more. */
public final class Pen {
    /** There is an x and a y axis for each of the four sorts of position below. */
    public static final int AXES = 8;

    private static final int PATH = 0;
    private static final int TEXT = 2;
    private static final int ORIGIN = 4;
    private static final int SIZE = 6;

    private final Axis[] axes = new Axis[AXES];
    private final long[] line = new long[2];
    private final long[] origin = new long[2];

    public Pen() {
        Arrays.setAll(axes, unused -> new Axis());
    }

    /** Tells whether an axis is one of lines and shapes, rather than of text or of the origin. */
    public static boolean draws(int axis) {
        return axis < TEXT || axis >= SIZE;
    }

    public Axis axis(int number) {
        return axes[number];
    }

    /** Returns the number of the axis that a coordinate lies on. */
    public static int axisOf(Operator operator, int index) {
        int pair =
                switch (operator.kind()) {
                    case PATH -> PATH;
                    case RECTANGLE -> index < 2 ? PATH : SIZE;
                    case MOVE_TEXT, PLACE_TEXT -> TEXT;
                    case MOVE_ORIGIN -> ORIGIN;
                };
        return pair + (index & 1);
    }

    /** Returns what is added to a coordinate to make its position. */
    public long base(Operator operator, int index) {
        return switch (operator.kind()) {
            case MOVE_TEXT -> line[index];
            case MOVE_ORIGIN -> origin[index];
            default -> 0;
        };
    }

    /** Takes note of a position. An operator without coordinates stands for two of zero that no axis sees. */
    public void move(Operator operator, int index, long position) {
        switch (operator.kind()) {
            case MOVE_TEXT, PLACE_TEXT -> line[index] = position;
            case MOVE_ORIGIN -> origin[index] = position;
            default -> {}
        }
    }
}
