package io.refold.container.inventory;

import java.util.HashMap;
import java.util.Map;

/** Totals over many streams. */
public final class Tally {
    public final Map<String, Long> formats = new HashMap<>();
    public final Map<String, Long> encoders = new HashMap<>();
    public final Map<String, Long> reasons = new HashMap<>();
    public long deflateBytes;
    public long plainBytes;
    public long correctionBytes;
    public long faults;

    static void count(Map<String, Long> counts, String key, long more) {
        counts.put(key, counts.getOrDefault(key, 0L) + more);
    }

    public void add(Tally other) {
        addAll(formats, other.formats);
        addAll(encoders, other.encoders);
        addAll(reasons, other.reasons);
        deflateBytes += other.deflateBytes;
        plainBytes += other.plainBytes;
        correctionBytes += other.correctionBytes;
        faults += other.faults;
    }

    private static void addAll(Map<String, Long> counts, Map<String, Long> more) {
        for (Map.Entry<String, Long> entry : more.entrySet()) {
            count(counts, entry.getKey(), entry.getValue());
        }
    }
}
