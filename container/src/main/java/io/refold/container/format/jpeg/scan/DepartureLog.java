package io.refold.container.format.jpeg.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;

/** Notes each choice an encoder had, as zero where it made the usual one, in the form that restoring replays. */
final class DepartureLog {
    private final ByteSink fields = new ByteSink();
    private int usual;
    private int gap;
    private int value;
    private int occurrences;

    void add(int departure) {
        if (departure == 0) {
            usual++;
            return;
        }
        if (usual != gap || departure != value) {
            flush();
            gap = usual;
            value = departure;
        }
        occurrences++;
        usual = 0;
    }

    int size() {
        return fields.size();
    }

    Slice finish() {
        flush();
        return fields.slice();
    }

    private void flush() {
        if (occurrences > 0) {
            fields.putVarint(gap);
            fields.putVarint(value);
            fields.putVarint(occurrences - 1);
        }
        occurrences = 0;
    }
}
