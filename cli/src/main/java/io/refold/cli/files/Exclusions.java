package io.refold.cli.files;

import io.refold.archive.files.RawNames;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What {@code --exclude} leaves out. As in GNU tar, a pattern may match any run of whole parts of a path, so a folder
 * takes with it all that it holds. Unlike there, a pattern also matches its own text, and may end in a slash.
 */
public final class Exclusions {
    public static final Exclusions NONE = new Exclusions(List.of());

    private final Set<String> texts = new HashSet<>();
    private final List<String> patterns = new ArrayList<>();

    /** Takes raw patterns. */
    public Exclusions(List<String> words) {
        for (String word : words) {
            String text = RawNames.text(word).replaceFirst("(?<=[^/])/+$", "");
            if (!text.isEmpty() && texts.add(text) && Wildcards.areIn(text)) {
                patterns.add(text);
            }
        }
    }

    public boolean isEmpty() {
        return texts.isEmpty();
    }

    /** Takes a raw path, spelled as on the command line. */
    public boolean exclude(String raw) {
        if (isEmpty()) {
            return false;
        }
        String path = RawNames.text(raw);
        int start = 0;
        do {
            if (matchAtStart(path.substring(start), "")) {
                return true;
            }
            start = path.indexOf('/', start) + 1;
        } while (start > 0);
        return false;
    }

    /** Takes a member's raw name. That has lost any leading {@code ./} or {@code /}, which a pattern may still have. */
    public boolean excludeMember(String raw) {
        return exclude(raw)
                || matchAtStart("./" + RawNames.text(raw), "./")
                || matchAtStart("/" + RawNames.text(raw), "/");
    }

    private boolean matchAtStart(String path, String patternStart) {
        for (int end = path.length(); end > 0; end = path.lastIndexOf('/', end - 1)) {
            String run = path.substring(0, end);
            if (run.startsWith(patternStart) && texts.contains(run)) {
                return true;
            }
            for (String pattern : patterns) {
                if (pattern.startsWith(patternStart) && Wildcards.matches(pattern, run)) {
                    return true;
                }
            }
        }
        return false;
    }
}
