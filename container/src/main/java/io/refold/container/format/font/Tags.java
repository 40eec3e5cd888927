package io.refold.container.format.font;

/** The tags of the columns that fonts use. */
final class Tags {
    static final int NAMES = 10;

    static final int HEADS = 56;
    static final int CONTOURS = 57;
    static final int BOXES = 58;
    static final int FLAGS = 59;
    static final int SIGNS = 60;
    static final int COMPONENTS = 61;
    static final int COMPONENT_IDS = 62;
    static final int PLACEMENTS = 63;
    static final int PROGRAM_LENGTHS = 64;
    static final int INSTRUCTIONS = 65;
    static final int PUSHED_BYTES = 66;
    static final int PUSHED_WORDS = 67;
    static final int RAW = 68;
    static final int OPERATORS = 69;
    static final int MASKS = 70;
    static final int CALLS = 71;
    static final int CALLS_LOW = 72;
    static final int LOW_BYTES = 73;
    static final int TANGENTS = 74;
    static final int LONG_SIGNS = 75;

    /** From here, distances take two columns each, for x and then for y. */
    static final int STRAIGHT = 76;

    static final int SLANTED = 78;
    static final int LONG = 80;
    static final int STEMS = 82;
    static final int MOVES = 84;
    static final int OTHER = 86;
    static final int ENDS = 88;

    private Tags() {}
}
