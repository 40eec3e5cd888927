package io.refold.container.format.pdf;

import io.refold.container.transform.Ledger;
import org.jspecify.annotations.Nullable;

/** Predicts cross-reference entries from the ledger, or else from the entry before. */
public final class EntryPredictor {
    private final Locations locations;
    private XrefEntry previous = new XrefEntry(XrefEntry.FREE, -1, 0xFFFF);
    private @Nullable XrefEntry noted;

    /** How far the last offset was from its note, as in a file whose offsets do not count from its header. */
    private long shift;

    public EntryPredictor(Ledger ledger) {
        locations = Locations.of(ledger);
    }

    public XrefEntry predict(long number) {
        XrefEntry note = locations.find(number);
        noted = note;
        if (note != null) {
            return note.type() == XrefEntry.IN_FILE
                    ? new XrefEntry(XrefEntry.IN_FILE, note.place() + shift, note.ordinal())
                    : note;
        } else if (previous.type() == XrefEntry.IN_STREAM) {
            return new XrefEntry(XrefEntry.IN_STREAM, previous.place(), previous.ordinal() + 1);
        }
        boolean chained = previous.type() == XrefEntry.FREE && (previous.place() != 0 || number == 0);
        return new XrefEntry(previous.type(), previous.place() + (chained ? 1 : 0), previous.ordinal());
    }

    /** Learns what the entry last predicted really was. */
    public void pass(XrefEntry actual) {
        if (noted != null && noted.type() == XrefEntry.IN_FILE && actual.type() == XrefEntry.IN_FILE) {
            shift = actual.place() - noted.place();
        }
        previous = actual;
    }
}
