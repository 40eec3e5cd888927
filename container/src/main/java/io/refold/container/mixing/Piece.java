package io.refold.container.mixing;

/**
 * A run of a block's body that is modelled in one way.
 *
 * @param style which contexts predict it
 * @param label below {@link #LABELS}; pieces with the same label, such as a column's tag, learn from each other
 * @param stride the width of its records, or 0
 * @param length in bytes
 */
public record Piece(Style style, int label, int stride, int length) {
    public static final int LABELS = 128;
    public static final int MAX_STRIDE = 0xFFFF;

    /** The most pieces in a body, which bounds the memory that a list from untrusted bytes can take. */
    public static final int MAX_COUNT = 1 << 16;

    /** Returns the label and the style as one number. */
    int kind() {
        return label * Style.IDS + style.id;
    }

    /** Pieces of one family share their contexts. Columns of names have the same words, whatever their labels. */
    int family() {
        return style == Style.NAMES ? style.id : kind();
    }
}
