package io.refold.archive.tar;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Spells the {@link Sums} of an archive's members. */
final class SumsWriter {
    private static final int LONGEST = 1 + Digest.LENGTH + (2 * Integer.BYTES) + Long.BYTES + Sketch.LENGTH;

    private final ByteArrayOutputStream records = new ByteArrayOutputStream();
    private final ByteBuffer record = ByteBuffer.allocate(LONGEST);

    private @Nullable Digest previous;
    private int runStart;
    private int runLength;

    void add(Sums sums) {
        if (sums instanceof Sums.Own own) {
            endRun();
            addOwn(own);
        } else if (sums instanceof Sums.Inherited inherited) {
            if (inherited.number() != runStart + runLength) {
                endRun();
            }
            runStart = runLength == 0 ? inherited.number() : runStart;
            runLength++;
        }
    }

    byte[] finish() {
        endRun();
        return records.toByteArray();
    }

    private void addOwn(Sums.Own own) {
        Sums.Crcs crcs = own.crcs();
        Sketch sketch = own.sketch();
        boolean asBefore = own.digest().equals(previous);
        int flags = (asBefore ? Sums.AS_BEFORE : 0)
                | (crcs == null ? 0 : Sums.HAS_CRCS)
                | (own.stamp() == 0 ? 0 : Sums.HAS_STAMP)
                | (sketch == null ? 0 : Sums.HAS_SKETCH);
        record.put((byte) flags);
        if (!asBefore) {
            own.digest().write(record);
        }
        if (crcs != null) {
            record.putInt(crcs.before()).putInt(crcs.after());
        }
        if (own.stamp() != 0) {
            record.putLong(own.stamp());
        }
        if (sketch != null) {
            sketch.write(record);
        }
        previous = own.digest();
        endRecord();
    }

    private void endRun() {
        if (runLength > 0) {
            record.put((byte) Sums.INHERITED).putInt(runStart).putInt(runLength);
            runLength = 0;
            endRecord();
        }
    }

    private void endRecord() {
        records.write(record.array(), 0, record.position());
        record.clear();
    }
}
