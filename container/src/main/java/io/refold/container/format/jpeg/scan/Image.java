package io.refold.container.format.jpeg.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.jpeg.syntax.Frame;
import io.refold.container.format.jpeg.syntax.Scan;
import java.util.List;

/** A JPEG whose headers are parsed and whose scans are located, but not decoded. Offsets are into its array. */
record Image(Slice bytes, Frame frame, int[][] quantisers, List<Extent> scans) {
    /** A scan, and where its entropy-coded bytes end. */
    record Extent(Scan scan, int end) {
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

    /** Returns all but the start marker and the entropy-coded bytes. */
    Slice headers() {
        ByteSink headers = new ByteSink(bytes.length() - scanBytes());
        int from = bytes.offset() + 2;
        for (Extent extent : scans) {
            headers.put(bytes.array(), from, extent.scan().start() - from);
            from = extent.end();
        }
        return headers.put(bytes.array(), from, bytes.end() - from).slice();
    }
}
