package io.refold.container.format.deflate.scan;

import io.refold.core.unfold.Segment;

/**
 * Estimates what unfolding a stream saves for the time that it takes, to pack and to restore. The figures are round
 * estimates from timing a few tarballs and drawings, and are not fitted. They are constants, so that the bytes do not
 * depend on the machine.
 */
final class Yield {
    /** The lowest levels want a byte for this much time, which is 100 KB for a second. */
    private static final int NANOS_FOR_A_SAVED_BYTE = 10_000;

    /** A stream that is done this soon is not worth weighing. */
    private static final int NEGLIGIBLE_NANOS = 2_000_000;

    /** Every byte of plain text is hashed twice, and then compressed or coded as pixels. */
    private static final int NANOS_PER_TEXT_BYTE = 12;

    private static final int NANOS_PER_PIXEL_BYTE = 24;

    /** Every token is searched for twice, and the search takes longest where matches are long. */
    private static final int NANOS_PER_TOKEN = 40;

    private static final int NANOS_PER_MATCHED_BYTE = 30;
    private static final int MOST_NANOS_PER_TOKEN = 2_000;

    /** DEFLATE wastes more of a stream the more that expands, since its matches are short and its window is small. */
    private static final int LEAST_PERCENT_SAVED = 10;

    private static final int PERCENT_PER_DOUBLING = 10;
    private static final int MOST_PERCENT_SAVED = 70;

    private Yield() {}

    static boolean isPoor(Segment segment, boolean pixels) {
        return nanos(segment, pixels) > NEGLIGIBLE_NANOS + (NANOS_FOR_A_SAVED_BYTE * savedBytes(segment));
    }

    private static long nanos(Segment segment, boolean pixels) {
        long plain = segment.plainLength();
        long tokens = segment.tokenCount();
        long searching = (NANOS_PER_TOKEN * tokens) + (NANOS_PER_MATCHED_BYTE * Math.max(0, plain - tokens));
        return Math.min(searching, MOST_NANOS_PER_TOKEN * tokens)
                + (plain * (pixels ? NANOS_PER_PIXEL_BYTE : NANOS_PER_TEXT_BYTE));
    }

    private static long savedBytes(Segment segment) {
        int expansion = 1 + (segment.plainLength() / (segment.compressedLength() + 1));
        int doublings = 31 - Integer.numberOfLeadingZeros(expansion);
        long percent = Math.min(MOST_PERCENT_SAVED, LEAST_PERCENT_SAVED + (PERCENT_PER_DOUBLING * doublings));
        return (segment.compressedLength() * percent) / 100;
    }
}
