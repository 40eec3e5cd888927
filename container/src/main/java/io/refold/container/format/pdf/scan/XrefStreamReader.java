package io.refold.container.format.pdf.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.pdf.XrefEntry;
import io.refold.container.format.pdf.XrefStreamTransform;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;
import io.refold.container.transform.Ledger;
import java.util.List;

/** Reads the plain text of a cross-reference stream, if it fits a step. */
final class XrefStreamReader implements Reader {
    /** Larger fields would not survive as differences in varints. */
    private static final long MAX_FIELD = 1L << 56;

    private static final int FIRST_PNG_PREDICTOR = 10;

    private final List<Integer> widths;
    private final List<Integer> sections;
    private final boolean filtered;
    private final int rowLength;

    XrefStreamReader(Dictionary dictionary) {
        widths = dictionary.numbers("W");
        sections = dictionary.has("Index") ? dictionary.numbers("Index") : List.of(0, dictionary.number("Size", 0));
        filtered = dictionary.number("Predictor", 1) >= FIRST_PNG_PREDICTOR;
        rowLength = (filtered ? 1 : 0) + widths.get(0) + widths.get(1) + widths.get(2);
    }

    static boolean accepts(Dictionary dictionary) {
        if (!dictionary.has("XRef") || !dictionary.names("Filter").equals(List.of("FlateDecode"))) {
            return false;
        }
        List<Integer> widths = dictionary.numbers("W");
        return widths.size() == 3
                && widths.get(1) > 0
                && Math.max(widths.get(0), Math.max(widths.get(1), widths.get(2)))
                        <= XrefStreamTransform.MAX_FIELD_WIDTH;
    }

    @Override
    public Progress read(Layer layer) {
        long length = 0;
        for (int i = 1; i < sections.size(); i += 2) {
            length += (long) sections.get(i) * rowLength;
        }
        if (length > 2L * layer.settings().segmentSize()) {
            return Progress.DONE;
        } else if (layer.shouldWaitFor(length)) {
            return Progress.STARVED;
        } else if (length > 0 && length <= layer.available()) {
            Slice rows = layer.peek(0, (int) length);
            layer.emitFromLedger(rows.length(), ledger -> code(ledger.outer(), rows.toArray()));
        }
        return Progress.DONE;
    }

    private Outcome code(Ledger ledger, byte[] rows) {
        if (filtered && !unfilter(rows)) {
            return Outcome.declined("pdf-xref", "unusual row filters");
        }
        int form = !filtered
                ? XrefStreamTransform.BARE
                : rows[0] == 0 ? XrefStreamTransform.FILTER_NONE : XrefStreamTransform.FILTER_UP;
        ByteSink recipe = new ByteSink().put(form);
        widths.forEach(recipe::put);
        EntryCoder coder = new EntryCoder(ledger, recipe.putCounted(sectionList()));
        int at = filtered ? 1 : 0;
        for (int i = 0; i + 1 < sections.size(); i += 2) {
            for (int row = 0; row < sections.get(i + 1); row++, at += rowLength) {
                long type = widths.get(0) == 0 ? XrefEntry.IN_FILE : field(rows, at, widths.get(0));
                long place = field(rows, at + widths.get(0), widths.get(1));
                long ordinal = field(rows, at + widths.get(0) + widths.get(1), widths.get(2));
                if (Long.compareUnsigned(type | place | ordinal, MAX_FIELD) >= 0) {
                    return Outcome.declined("pdf-xref", "numbers out of range");
                }
                coder.add((long) sections.get(i) + row, new XrefEntry(type, place, ordinal));
            }
        }
        return coder.finish(XrefStreamTransform.INSTANCE);
    }

    private Slice sectionList() {
        ByteSink list = new ByteSink();
        long next = 0;
        for (int i = 0; i + 1 < sections.size(); i += 2) {
            list.putSigned(sections.get(i) - next).putVarint(sections.get(i + 1));
            next = (long) sections.get(i) + sections.get(i + 1);
        }
        return list.slice();
    }

    /** Tells whether all rows have the filter None, or all have Up. */
    private boolean unfilter(byte[] rows) {
        byte filter = rows[0];
        for (int row = rowLength; row < rows.length; row += rowLength) {
            if (rows[row] != filter) {
                return false;
            }
            for (int at = row + 1; filter != 0 && at < row + rowLength; at++) {
                rows[at] = (byte) (rows[at] + rows[at - rowLength]);
            }
        }
        return filter == 0 || filter == 2;
    }

    private static long field(byte[] rows, int at, int width) {
        long value = 0;
        for (int i = 0; i < width; i++) {
            value = (value << Byte.SIZE) | (rows[at + i] & 0xFF);
        }
        return value;
    }
}
