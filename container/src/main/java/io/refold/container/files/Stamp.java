package io.refold.container.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** What would differ if a file were written to or replaced. */
public final class Stamp {
    private final Path file;
    private final String names;
    private final Map<String, Object> attributes;

    private Stamp(Path file, String names) throws IOException {
        this.file = file;
        this.names = names;
        attributes = Files.readAttributes(file, names);
    }

    /** The time of the last status change also betrays a writer that puts the modification time back. */
    public static Stamp of(Path file) throws IOException {
        return new Stamp(file, (isUnix(file) ? "unix:ctime,nlink," : "") + "size,lastModifiedTime,fileKey");
    }

    static boolean isUnix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("unix");
    }

    public boolean holds() {
        try {
            Map<String, Object> now = new HashMap<>(Files.readAttributes(file, names));
            if (!Objects.equals(now.get("nlink"), attributes.get("nlink"))) {
                // Deleting another hard link, as --rm may just have done, changes these and no data.
                now.put("nlink", attributes.get("nlink"));
                now.put("ctime", attributes.get("ctime"));
            }
            return attributes.equals(now);
        } catch (IOException e) {
            return false;
        }
    }
}
