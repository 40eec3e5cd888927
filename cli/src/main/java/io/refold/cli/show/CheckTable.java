package io.refold.cli.show;

import static io.refold.cli.show.Text.right;

/** The table of {@code --check}. Names come last, so that rows line up without waiting for the longest. */
public final class CheckTable {
    private final long start = System.nanoTime();
    private final boolean withBaseline;
    private final boolean grouped;
    private String group = "";
    private RoundTrips groupSum = RoundTrips.NONE;
    private int rows;

    /** If grouped, the files of a subfolder share a row. */
    public CheckTable(boolean withBaseline, boolean grouped) {
        this.withBaseline = withBaseline;
        this.grouped = grouped;
    }

    public void add(String name, String itsGroup, RoundTrips trip) {
        if (!itsGroup.equals(group)) {
            endGroup();
        }
        if (grouped && !itsGroup.isEmpty()) {
            group = itsGroup;
            groupSum = groupSum.plus(trip);
        } else {
            row(trip, name);
        }
    }

    public void finish(RoundTrips total, long failures) {
        endGroup();
        if (rows > 1) {
            row(total, "total");
        }
        String seconds = Text.decimal((System.nanoTime() - start) / 1e9);
        Console.print(Text.files(total.files()) + " came back identical in " + seconds + " s"
                + (failures > 0 ? "; " + failures + " FAILED." : "."));
    }

    private void endGroup() {
        if (groupSum.files() > 0) {
            row(groupSum, group + " (" + Text.files(groupSum.files()) + ")");
        }
        groupSum = RoundTrips.NONE;
    }

    private void row(RoundTrips sum, String name) {
        if (rows++ == 0) {
            line("Original", "Zstd", "Packed", "Saved", "Pack", "Restore", "File");
        }
        line(
                Text.size(sum.original()),
                Text.size(sum.baseline()),
                Text.size(sum.packed()),
                Text.saving(sum.original(), sum.packed()),
                speed(sum.original(), sum.packNanos()),
                speed(sum.original(), sum.restoreNanos()),
                Text.plain(name));
    }

    private void line(
            String original, String zstd, String packed, String saved, String pack, String restore, String name) {
        Console.print(right(original, 10) + (withBaseline ? right(zstd, 11) : "") + right(packed, 11) + right(saved, 7)
                + right(pack, 10) + right(restore, 10) + "  " + name);
    }

    private static String speed(long bytes, long nanos) {
        double megabytes = bytes * 1e3 / Math.max(nanos, 1);
        if (megabytes < 0.9995) {
            return Math.round(megabytes * 1000) + " kB/s";
        }
        return (megabytes < 99.95 ? Text.decimal(megabytes) : Long.toString(Math.round(megabytes))) + " MB/s";
    }
}
