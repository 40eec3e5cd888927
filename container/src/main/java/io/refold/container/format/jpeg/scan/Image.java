package io.refold.container.format.jpeg.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.jpeg.syntax.Frame;
import io.refold.container.format.jpeg.syntax.JpegScan;
import io.refold.container.format.jpeg.syntax.Quantiser;
import io.refold.container.format.jpeg.syntax.StandardTables;
import java.util.List;

/** A JPEG whose headers are parsed and whose scans are located, but not decoded. Offsets are into its array. */
record Image(Slice bytes, Frame frame, Quantiser[] quantisers, List<Extent> scans) {
    /** Room for the standard tables and all other segments that are not metadata. */
    private static final int TABLE_REACH = 700;

    /** A scan, and where its entropy-coded bytes end. */
    record Extent(JpegScan scan, int end) {
        int length() {
            return end - scan.start();
        }
    }

    int scanBytes() {
        int total = 0;
        for (Extent extent : scans) {
            total += extent.length();
        }
        return total;
    }

    /** Starts a recipe with what restoring needs to make sense of the payload. */
    ByteSink startRecipe() {
        return new ByteSink().putVarint(scans.size()).putVarint(omission());
    }

    /** Returns all but the start marker, the entropy-coded bytes and standard Huffman tables. */
    Slice payload() {
        ByteSink headers = new ByteSink(bytes.length() - scanBytes());
        int from = bytes.offset() + 2;
        int omission = omission();
        if (omission > 0) {
            int before = (omission - 1) / StandardTables.SPELLINGS;
            headers.put(bytes.array(), from, before);
            from += before
                    + StandardTables.spelling((omission - 1) % StandardTables.SPELLINGS)
                            .length();
        }
        for (Extent extent : scans) {
            headers.put(bytes.array(), from, extent.scan().start() - from);
            from = extent.end();
        }
        return headers.put(bytes.array(), from, bytes.end() - from).slice();
    }

    /** Returns one more than the place and spelling of standard tables shortly before the first scan, or zero. */
    private int omission() {
        Slice header = bytes.slice(2, scans.get(0).scan().start() - bytes.offset() - 2);
        for (int at = Math.max(0, header.length() - TABLE_REACH); at < header.length(); at++) {
            for (int i = 0; i < StandardTables.SPELLINGS && header.array()[header.offset() + at] == -1; i++) {
                Slice tables = StandardTables.spelling(i);
                if (tables.length() <= header.length() - at
                        && header.slice(at, tables.length()).sameBytes(tables)) {
                    return 1 + at * StandardTables.SPELLINGS + i;
                }
            }
        }
        return 0;
    }
}
