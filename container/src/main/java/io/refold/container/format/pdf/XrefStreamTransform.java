package io.refold.container.format.pdf;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.FixedSink;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;

/** The plain text of a cross-reference stream, whose zlib step stands at the depth of the file's body. */
public final class XrefStreamTransform implements Transform {
    public static final XrefStreamTransform INSTANCE = new XrefStreamTransform();
    public static final int MAX_FIELD_WIDTH = 8;

    /** Recipe: rows have no filter byte. */
    public static final int BARE = 0;

    /** Recipe: each row begins with a 0, PNG's filter None. */
    public static final int FILTER_NONE = 1;

    /** Recipe: each row begins with a 2, PNG's filter Up, and has the row above subtracted. */
    public static final int FILTER_UP = 2;

    private XrefStreamTransform() {}

    @Override
    public int id() {
        return 32;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        ByteSource recipe = new ByteSource(parts.recipe());
        int rows = recipe.getVariant(FILTER_UP, "cross-reference filter");
        int typeWidth = recipe.getVarint(MAX_FIELD_WIDTH);
        int placeWidth = recipe.getVarint(MAX_FIELD_WIDTH);
        int ordinalWidth = recipe.getVarint(MAX_FIELD_WIDTH);
        if (placeWidth == 0) {
            throw Refusal.damaged("a cross-reference stream has no offsets");
        }
        ByteSource sections = new ByteSource(recipe.takeCounted());
        EntryDecoder entries = new EntryDecoder(parts.ledger().outer(), recipe);
        FixedSink sink = new FixedSink(output);
        long number = 0;
        while (sections.remaining() > 0) {
            number += sections.getSigned();
            for (long count = sections.getVarint(); count > 0; count--) {
                XrefEntry entry = entries.next(number++);
                if (rows != BARE) {
                    sink.put(rows == FILTER_UP ? 2 : 0);
                }
                putField(sink, entry.type(), typeWidth);
                putField(sink, entry.place(), placeWidth);
                putField(sink, entry.ordinal(), ordinalWidth);
            }
        }
        sink.requireFull();
        if (rows == FILTER_UP) {
            subtractRowsAbove(output, 1 + typeWidth + placeWidth + ordinalWidth);
        }
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of("pdf-xref", "stream", false);
    }

    @Override
    public boolean readsLedger() {
        return true;
    }

    private static void putField(FixedSink sink, long value, int width) {
        for (int i = width - 1; i >= 0; i--) {
            sink.put((int) (value >>> (Byte.SIZE * i)));
        }
    }

    private static void subtractRowsAbove(byte[] rows, int rowLength) {
        for (int row = rows.length - rowLength; row > 0; row -= rowLength) {
            for (int at = row + 1; at < row + rowLength; at++) {
                rows[at] = (byte) (rows[at] - rows[at - rowLength]);
            }
        }
    }
}
