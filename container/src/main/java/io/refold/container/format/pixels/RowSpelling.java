package io.refold.container.format.pixels;

import io.refold.container.format.pixels.Geometry.Pass;
import io.refold.container.mixing.Counters;
import io.refold.core.coder.ArithmeticCoder;

/** Codes what unfiltered rows hold besides their samples: padding bits and filter types. */
public final class RowSpelling {
    private static final int TYPES = RowFilters.TYPES;

    private RowSpelling() {}

    /**
     * Encodes from the rows, or decodes into rows that hold their samples and otherwise zeros.
     *
     * @param suggest whether an encoder expects the filter that PNG's specification suggests, or the one above
     */
    public static void code(
            ArithmeticCoder coder, Geometry geometry, byte[] rows, boolean suggest, Runnable checkCancelled) {
        codePadding(coder, geometry, rows);
        if (geometry.isFiltered()) {
            codeFilterTypes(coder, geometry, rows, suggest, checkCancelled);
        }
    }

    private static void codePadding(ArithmeticCoder coder, Geometry geometry, byte[] rows) {
        Counters counters = new Counters(256, 1023);
        int end = 0;
        for (Pass pass : geometry.passes()) {
            int count = (-pass.shape().width() * geometry.components() * geometry.bits()) & 7;
            for (int y = 0; y < pass.shape().height(); y++) {
                end += pass.shape().rowLength();
                int node = 1;
                for (int place = count - 1; place >= 0; place--) {
                    int bit = counters.code(coder, node, (rows[end - 1] >> place) & 1);
                    rows[end - 1] |= (byte) (bit << place);
                    node = 2 * node + bit;
                }
            }
        }
    }

    private static void codeFilterTypes(
            ArithmeticCoder coder, Geometry geometry, byte[] rows, boolean suggest, Runnable checkCancelled) {
        boolean suggests = coder.codeBits(suggest ? 1 : 0, 1) == 1;
        Counters followed = new Counters(TYPES * 2, 255);
        Counters others = new Counters(TYPES * TYPES * TYPES, 255);
        int previous = 0;
        int hit = 1;
        int at = 0;
        for (Pass pass : geometry.passes()) {
            RowFilters filters = new RowFilters(pass.shape());
            for (int y = 0; y < pass.shape().height(); y++) {
                int expected = previous;
                if (suggests) {
                    checkCancelled.run();
                    filters.accept(rows, at);
                    expected = filters.suggestedType();
                }
                hit = followed.code(coder, hit * TYPES + expected, rows[at] == expected ? 1 : 0);
                int type = expected;
                if (hit == 0) {
                    int context = (expected * TYPES + previous) * TYPES;
                    int offset = 1;
                    while (offset < TYPES - 1
                            && others.code(coder, context + offset, rows[at] == (expected + offset) % TYPES ? 1 : 0)
                                    == 0) {
                        offset++;
                    }
                    type = (expected + offset) % TYPES;
                }
                rows[at] = (byte) type;
                previous = type;
                at += pass.shape().rowLength();
            }
        }
    }
}
