package io.refold.cli.show;

import java.util.List;

/** What {@code --estimate} expects of all the files. The margin is two standard errors of the packed size. */
public record Forecast(
        long files, long original, long packed, long margin, long sampledFiles, long sampledBytes, double seconds) {
    public List<String> lines() {
        String spread = margin == 0 ? "" : ", give or take " + Text.decimal(100.0 * margin / original) + " points";
        return List.of(
                Text.size(original) + " would pack to about " + Text.size(packed) + ", saving "
                        + Text.saving(original, packed) + spread + ".",
                "Packing would take about " + duration() + ".",
                "Estimated from " + Text.size(sampledBytes) + " in " + sampledFiles + " of " + Text.files(files) + ".");
    }

    private String duration() {
        String unit = seconds < 90 ? " second" : seconds < 90 * 60 ? " minute" : " hour";
        long count = Math.max(1, Math.round(seconds / (seconds < 90 ? 1 : seconds < 90 * 60 ? 60 : 3600)));
        return count + unit + (count == 1 ? "" : "s");
    }
}
