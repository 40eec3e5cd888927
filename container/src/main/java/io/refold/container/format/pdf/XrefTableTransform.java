package io.refold.container.format.pdf;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.FixedSink;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;

/** Consecutive entries of a cross-reference table. The recipe holds the first object's number and the line end. */
public final class XrefTableTransform implements Transform {
    public static final XrefTableTransform INSTANCE = new XrefTableTransform();
    public static final int ENTRY_LENGTH = 20;
    public static final int PLACE_DIGITS = 10;
    public static final int ORDINAL_DIGITS = 5;
    public static final int LINE_END_LENGTH = 2;

    private XrefTableTransform() {}

    @Override
    public int id() {
        return 31;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        ByteSource recipe = new ByteSource(parts.recipe());
        long number = recipe.getVarint();
        Slice lineEnd = recipe.take(LINE_END_LENGTH);
        EntryDecoder entries = new EntryDecoder(parts.ledger(), recipe);
        FixedSink sink = new FixedSink(output);
        while (sink.room() > 0) {
            XrefEntry entry = entries.next(number++);
            sink.putDecimal(entry.place(), PLACE_DIGITS);
            sink.put(' ');
            sink.putDecimal(entry.ordinal(), ORDINAL_DIGITS);
            sink.put(' ');
            sink.put(entry.type() == XrefEntry.FREE ? 'f' : 'n');
            sink.put(lineEnd);
        }
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of("pdf-xref", "table", false);
    }

    @Override
    public boolean readsLedger() {
        return true;
    }
}
