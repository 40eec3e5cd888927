package io.refold.container.format.ccitt.scan;

/**
 * What a file says of its fax data. Whether rows have end marks shows in the data.
 *
 * @param period every so many rows, one is coded without the one above; or {@link #GROUP_4} or {@link #TAGGED}
 * @param alignment the bits that the start of a row is a multiple of, where there are no end marks
 */
public record Coding(int width, int period, int alignment, boolean lowBitFirst) {
    /** All rows are coded against the one above. */
    public static final int GROUP_4 = -1;

    /** A bit before each row says how it is coded. */
    public static final int TAGGED = 0;

    /** No row is coded against the one above. */
    public static final int RUNS = 1;
}
