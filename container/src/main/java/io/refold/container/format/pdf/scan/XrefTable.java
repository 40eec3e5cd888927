package io.refold.container.format.pdf.scan;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.pdf.XrefEntry;
import io.refold.container.format.pdf.XrefTableTransform;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;
import io.refold.container.transform.Ledger;

/** Reads the entries of one subsection of a cross-reference table, as far as they are regular. */
final class XrefTable implements Reader {
    private static final int LENGTH = XrefTableTransform.ENTRY_LENGTH;
    private static final int ORDINAL_AT = XrefTableTransform.PLACE_DIGITS + 1;
    private static final int TYPE_AT = ORDINAL_AT + XrefTableTransform.ORDINAL_DIGITS + 1;
    private static final int LINE_END_AT = TYPE_AT + 1;

    private long number;
    private int remaining;

    XrefTable(int firstNumber, int count) {
        number = firstNumber;
        remaining = count;
    }

    /** Tells whether an entry stands at an index. Its line end may be any two bytes. */
    static boolean isEntry(byte[] bytes, int at, int limit) {
        return limit - at >= LENGTH
                && (bytes[at + TYPE_AT] == 'n' || bytes[at + TYPE_AT] == 'f')
                && bytes[at + TYPE_AT - 1] == ' '
                && bytes[at + ORDINAL_AT - 1] == ' '
                && Ascii.skipDigits(bytes, at, at + LENGTH) == at + ORDINAL_AT - 1
                && Ascii.skipDigits(bytes, at + ORDINAL_AT, at + LENGTH) == at + TYPE_AT - 1;
    }

    @Override
    public Progress read(Layer layer) {
        int wanted = Math.min(remaining, layer.settings().segmentSize() / LENGTH);
        if (layer.shouldWaitFor((long) wanted * LENGTH)) {
            return Progress.STARVED;
        }
        int count = regularEntries(layer, wanted);
        if (count > 0) {
            Slice entries = layer.peek(0, count * LENGTH);
            long first = number;
            layer.emitFromLedger(entries.length(), ledger -> code(ledger, first, entries));
        }
        number += count;
        remaining -= count;
        return count == wanted && remaining > 0 ? Progress.AGAIN : Progress.DONE;
    }

    private static int regularEntries(Layer layer, int most) {
        byte[] bytes = layer.bytes();
        int first = layer.position();
        int count = 0;
        for (int at = first; count < most && isEntry(bytes, at, layer.limit()); at += LENGTH, count++) {
            if (Bytes.shortLe(bytes, at + LINE_END_AT) != Bytes.shortLe(bytes, first + LINE_END_AT)) {
                break;
            }
        }
        return count;
    }

    private static Outcome code(Ledger ledger, long first, Slice entries) {
        ByteSink recipe =
                new ByteSink().putVarint(first).put(entries.slice(LINE_END_AT, XrefTableTransform.LINE_END_LENGTH));
        EntryCoder coder = new EntryCoder(ledger, recipe);
        byte[] bytes = entries.array();
        long number = first;
        for (int at = entries.offset(); at < entries.end(); at += LENGTH) {
            long place = (bytes[at] - '0') * 1_000_000_000L + Ascii.number(bytes, at + 1, at + ORDINAL_AT - 1);
            int ordinal = Ascii.number(bytes, at + ORDINAL_AT, at + TYPE_AT - 1);
            coder.add(
                    number++,
                    new XrefEntry(bytes[at + TYPE_AT] == 'f' ? XrefEntry.FREE : XrefEntry.IN_FILE, place, ordinal));
        }
        return coder.finish(XrefTableTransform.INSTANCE);
    }
}
