package io.refold.container.transform;

import io.refold.container.bytes.Slice;

/**
 * Bytes of one sort, such as the opcodes of a class file. A block joins those of all its steps, so that like bytes lie
 * together and get entropy tables of their own.
 *
 * @param tag which sort, below {@link #TAGS}
 */
public record Column(int tag, Slice bytes) {
    /** The tags of the four columns that every block has. Transforms use the others, which {@link Tags} lists. */
    public static final int TEXT = 0;

    public static final int SHAPES = 1;
    public static final int SIZES = 2;
    public static final int RECIPES = 3;

    /** Tags from here hold names and strings. */
    public static final int FIRST_WORDS = 4;

    /** Tags from here hold opcodes, flags, indexes and other fields, and from {@link Tags#PLANES} many numbers. */
    public static final int FIRST_FIELDS = 16;

    public static final int TAGS = 128;
}
