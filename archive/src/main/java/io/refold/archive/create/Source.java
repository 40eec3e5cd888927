package io.refold.archive.create;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A file or folder to archive, and the raw name that it gets. */
public record Source(Path path, String name) {
    static final String TOP = ".";

    /** As in tar, the name loses any leading slash, and all up to its last "..". */
    public Source {
        List<String> parts = new ArrayList<>();
        for (String part : name.split("/", -1)) {
            if (part.equals("..")) {
                parts.clear();
            } else if (!part.isEmpty() && !part.equals(TOP)) {
                parts.add(part);
            }
        }
        name = parts.isEmpty() ? TOP : String.join("/", parts);
    }
}
