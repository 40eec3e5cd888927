package io.refold.fuzz;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.mixing.Layout;
import io.refold.container.mixing.MixedStream;
import io.refold.container.mixing.Piece;
import io.refold.container.mixing.Style;
import io.refold.container.work.Worksite;
import java.util.Arrays;
import java.util.List;

/** Any bytes must come back in any style of the context mixer, and must decode or be refused as a compressed body. */
final class MixingRoundTrip {
    /** The smallest, so that the window wraps and the tables overflow. */
    private static final Layout LAYOUT = new Layout(12, Layout.MIN_TABLE_LOG);

    private MixingRoundTrip() {}

    static void check(int choice, byte[] data) {
        if (data.length == 0) {
            return;
        }
        try (Worksite site = new Worksite(1, Long.MAX_VALUE)) {
            Style style = Style.values()[choice % Style.values().length];
            Piece piece = new Piece(style, choice >> 1, (choice >> 4) * (choice >> 4), data.length);
            ByteSink compressed = new ByteSink();
            new MixedStream(LAYOUT, site).compress(Slice.of(data), List.of(piece), 0, compressed);
            MixedStream decoder = new MixedStream(LAYOUT, site);
            Slice body = decoder.decompress(new ByteSource(compressed.slice()), data.length, work -> {});
            if (!Arrays.equals(body.toArray(), data)) {
                throw new AssertionError("other bytes came back");
            }
            try {
                decoder.decompress(new ByteSource(Slice.of(data)), 1000, work -> {});
            } catch (Refusal expected) {
                // Any other exception is a finding.
            }
        }
    }
}
