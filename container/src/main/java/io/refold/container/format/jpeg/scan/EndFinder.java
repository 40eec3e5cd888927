package io.refold.container.format.jpeg.scan;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.jpeg.syntax.JpegException;
import io.refold.container.format.jpeg.syntax.JpegScan;
import io.refold.container.format.jpeg.syntax.MarkerParser;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds how far a JPEG reaches: to its end marker, or to the end of the last scan that makes sense. */
final class EndFinder {
    private static final long ONES = 0x0101_0101_0101_0101L;

    private final MarkerParser parser;
    private @Nullable Image image;
    private String reason = "";
    private int usefulSteps;
    private boolean mayGoOn;

    /** Looks at bytes that begin with a start-of-image marker. */
    EndFinder(Slice bytes) {
        byte[] array = bytes.array();
        parser = new MarkerParser(array, bytes.offset() + 2, bytes.end());
        List<Image.Extent> scans = new ArrayList<>();
        try {
            boolean ended = false;
            while (!ended && scans.size() < MarkerParser.MAX_SCANS) {
                JpegScan scan = parser.nextScan();
                int end = endOfScan(array, scan.start(), bytes.end());
                scans.add(new Image.Extent(scan, end));
                ended = end < bytes.end() && array[end + 1] == (byte) MarkerParser.END_OF_IMAGE;
                Slice extent = bytes.slice(0, end - bytes.offset() + (ended ? 2 : 0));
                image = new Image(extent, parser.frame(), parser.quantisers(), scans);
                usefulSteps = parser.steps();
                parser.resumeAt(end);
            }
        } catch (JpegException e) {
            mayGoOn = parser.cutShort();
            reason = parser.hasFrame() && scans.isEmpty() ? String.valueOf(e.getMessage()) : "";
        }
    }

    @Nullable
    Image image() {
        return image;
    }

    /** Returns why bytes that have a frame header are no image for us, or nothing. */
    String reason() {
        return reason;
    }

    /** Tells whether the survey ran out of bytes. */
    boolean mayGoOn() {
        return mayGoOn;
    }

    int steps() {
        return parser.steps();
    }

    /** Returns the parser's steps beyond the image's end. */
    int vainSteps() {
        return parser.steps() - usefulSteps;
    }

    /** Returns where the first marker other than a restart stands, or the limit. */
    private static int endOfScan(byte[] bytes, int start, int limit) {
        for (int at = start; at < limit - 1; at++) {
            while (at < limit - 9 && !hasMarkerByte(Bytes.longLe(bytes, at))) {
                at += 8;
            }
            int next = bytes[at + 1] & 0xFF;
            if (bytes[at] == -1 && next != 0 && next != 0xFF && (next & ~7) != MarkerParser.FIRST_RESTART) {
                return at;
            }
        }
        return limit;
    }

    private static boolean hasMarkerByte(long word) {
        return (word & ~(word + ONES) & (ONES << 7)) != 0;
    }
}
