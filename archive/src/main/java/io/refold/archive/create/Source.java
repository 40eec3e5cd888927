package io.refold.archive.create;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A file or folder to archive, the raw name that it gets, and how the user spelled that. */
public record Source(Path path, String name, String spelled) {
    static final String TOP = ".";

    public Source(Path path, String spelled) {
        this(path, spelled, spelled);
    }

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

    /** Returns the part of a member's name that lies under this source, which is empty for the source itself. */
    String within(String member) {
        return member.equals(name) ? "" : member.substring(name.equals(TOP) ? 0 : name.length() + 1);
    }

    /** Returns a member's name as the user would spell it, which is what tar matches patterns against. */
    String spell(String member) {
        String rest = within(member);
        return (rest.isEmpty() || spelled.endsWith("/")) ? spelled + rest : spelled + "/" + rest;
    }
}
