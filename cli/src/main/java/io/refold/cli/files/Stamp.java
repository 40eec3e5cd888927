package io.refold.cli.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** What would differ if a file were written to or replaced. */
final class Stamp {
    private final Path file;
    private final String names;
    private final Map<String, Object> attributes;

    private Stamp(Path file, String names) throws IOException {
        this.file = file;
        this.names = names;
        attributes = Files.readAttributes(file, names);
    }

    /** The time of the last status change also betrays a writer that puts the modification time back. */
    static Stamp of(Path file) throws IOException {
        boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
        return new Stamp(file, (unix ? "unix:ctime," : "") + "size,lastModifiedTime,fileKey");
    }

    boolean holds() {
        try {
            return attributes.equals(Files.readAttributes(file, names));
        } catch (IOException e) {
            return false;
        }
    }
}
