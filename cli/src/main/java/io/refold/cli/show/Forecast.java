package io.refold.cli.show;

import java.util.List;

/** What {@code --estimate} expects of all the files. The margin is two standard errors of the packed size. */
public record Forecast(long files, long original, long packed, long margin, long sampledFiles, long sampledBytes) {
    public List<String> lines() {
        String spread = margin == 0 ? "" : ", give or take " + Text.decimal(100.0 * margin / original) + " points";
        return List.of(
                Text.size(original) + " would pack to about " + Text.size(packed) + ", saving "
                        + Text.saving(original, packed) + spread + ".",
                "Estimated from " + Text.size(sampledBytes) + " in " + sampledFiles + " of " + Text.files(files) + ".");
    }
}
