package io.refold.container.format.pdf;

import io.refold.container.transform.Ledger;
import org.jspecify.annotations.Nullable;

/** Predicts cross-reference entries from the ledger, or else from the entry before. */
public final class EntryPredictor {
    private final Locations locations;
    private Entry previous = new Entry(Entry.FREE, -1, 0xFFFF);
    private @Nullable Entry noted;

    /** How far the last offset was from its note, as in a file whose offsets do not count from its header. */
    private long shift;

    public EntryPredictor(Ledger ledger) {
        locations = Locations.of(ledger);
    }

    public Entry predict(long number) {
        Entry note = locations.find(number);
        noted = note;
        if (note != null) {
            return note.type() == Entry.IN_FILE ? new Entry(Entry.IN_FILE, note.place() + shift, note.ordinal()) : note;
        } else if (previous.type() == Entry.IN_STREAM) {
            return new Entry(Entry.IN_STREAM, previous.place(), previous.ordinal() + 1);
        }
        boolean chained = previous.type() == Entry.FREE && (previous.place() != 0 || number == 0);
        return new Entry(previous.type(), previous.place() + (chained ? 1 : 0), previous.ordinal());
    }

    /** Learns what the entry last predicted really was. */
    public void pass(Entry actual) {
        if (noted != null && noted.type() == Entry.IN_FILE && actual.type() == Entry.IN_FILE) {
            shift = actual.place() - noted.place();
        }
        previous = actual;
    }
}
