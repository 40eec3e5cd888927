package io.refold.container.format.pdf;

/**
 * A cross-reference entry, in the terms of a cross-reference stream.
 *
 * @param place the next free object, the offset in the file, or the number of the object stream
 * @param ordinal the generation, or the index in the object stream
 */
public record XrefEntry(long type, long place, long ordinal) {
    public static final int FREE = 0;
    public static final int IN_FILE = 1;
    public static final int IN_STREAM = 2;
}
