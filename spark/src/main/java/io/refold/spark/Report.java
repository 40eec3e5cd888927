package io.refold.spark;

import io.refold.spark.Outcome.Status;
import java.io.IOException;
import java.io.Writer;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** One tab-separated row for each file, and the totals. */
final class Report {
    private final Writer rows;
    private final Map<Status, Long> counts = new EnumMap<>(Status.class);
    private long originalBytes;
    private long packedBytes;

    Report(Writer rows) throws IOException {
        this.rows = rows;
        rows.write("status\toriginal_bytes\tpacked_bytes\tsaved_percent\tpath\tdetail\n");
    }

    void add(List<Outcome> outcomes) throws IOException {
        for (Outcome outcome : outcomes) {
            counts.merge(outcome.status, 1L, Long::sum);
            originalBytes += outcome.originalBytes;
            packedBytes += outcome.packedBytes;
            String sizes = outcome.succeeded()
                    ? outcome.originalBytes + "\t" + outcome.packedBytes + "\t"
                            + saved(outcome.originalBytes, outcome.packedBytes)
                    : "\t\t";
            rows.write(String.join("\t", word(outcome.status), sizes, escape(outcome.name), escape(outcome.detail)));
            rows.write('\n');
        }
        rows.flush();
    }

    boolean hasFailures() {
        return counts.containsKey(Status.FAILED);
    }

    String summary() {
        StringJoiner files = new StringJoiner(", ").setEmptyValue("no files");
        counts.forEach((status, count) -> files.add(count + " " + word(status)));
        return files + "; " + originalBytes + " original bytes, " + packedBytes + " packed, "
                + saved(originalBytes, packedBytes) + "% saved";
    }

    private static String word(Status status) {
        return status.name().toLowerCase(Locale.ROOT);
    }

    private static String saved(long original, long packed) {
        return String.format(Locale.ROOT, "%.1f", original == 0 ? 0 : 100.0 * (original - packed) / original);
    }

    private static String escape(String text) {
        return text.replace("\\", "\\\\")
                .replace("\t", "\\t")
                .replace("\n", "\\n")
                .replace("\r", "\\r");
    }
}
