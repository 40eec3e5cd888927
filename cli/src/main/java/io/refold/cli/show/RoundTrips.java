package io.refold.cli.show;

import io.refold.Statistics;

/** Sums over files that came back identical. The baseline is 0 unless it was measured. */
public record RoundTrips(long files, long original, long packed, long baseline, long packNanos, long restoreNanos) {
    public static final RoundTrips NONE = new RoundTrips(0, 0, 0, 0, 0, 0);

    public static RoundTrips of(Statistics packing, long packNanos, long restoreNanos) {
        return new RoundTrips(
                1,
                packing.bytesIn(),
                packing.bytesOut(),
                packing.baselineBytes().orElse(0),
                packNanos,
                restoreNanos);
    }

    public RoundTrips plus(RoundTrips other) {
        return new RoundTrips(
                files + other.files,
                original + other.original,
                packed + other.packed,
                baseline + other.baseline,
                packNanos + other.packNanos,
                restoreNanos + other.restoreNanos);
    }
}
