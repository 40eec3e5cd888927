package io.refold.container.format.pdf;

import io.refold.container.transform.Ledger;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The ledger's page on where the objects of the current PDF lie. */
final class Locations implements Ledger.Page {
    /** Keeps one step from outgrowing the memory limit before the ledger is next weighed. */
    static final int MAX_NOTES_PER_STEP = 1 << 17;

    private static final int BYTES_PER_ENTRY = 96;

    private final Map<Long, XrefEntry> entries = new HashMap<>();
    private long origin;

    static Locations of(Ledger ledger) {
        return ledger.page(Locations.class, Locations::new);
    }

    /** Forgets the previous file, and counts offsets from the current step. */
    static void begin(Ledger ledger) {
        ledger.remove(Locations.class);
        of(ledger).origin = ledger.position();
    }

    void noteInFile(long number, long position, int generation) {
        entries.put(number, new XrefEntry(XrefEntry.IN_FILE, position - origin, generation));
    }

    void noteInStream(long number, long stream, int index) {
        entries.put(number, new XrefEntry(XrefEntry.IN_STREAM, stream, index));
    }

    @Nullable
    XrefEntry find(long number) {
        return entries.get(number);
    }

    @Override
    public long size() {
        return (long) BYTES_PER_ENTRY * entries.size();
    }
}
