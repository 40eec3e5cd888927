package io.refold.container.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/**
 * Tells files and folders from links and devices. On Windows, Java calls every reparse point but a symbolic link
 * "other", and so {@link Files#isRegularFile} is false for a deduplicated file, or one that is kept in a cloud.
 */
public final class FileTypes {
    private FileTypes() {}

    public static boolean isFile(Path path, BasicFileAttributes found) {
        return found.isRegularFile() || (found.isOther() && !found.isDirectory() && !Disk.isPosix(path));
    }

    /** Like {@link Files#isRegularFile}. */
    public static boolean isFile(Path path, LinkOption... options) {
        try {
            return isFile(path, Files.readAttributes(path, BasicFileAttributes.class, options));
        } catch (IOException e) {
            return false;
        }
    }

    /** Takes attributes that were read without following links. A junction is a link, since it leads elsewhere. */
    public static boolean isFolder(Path path, BasicFileAttributes found) throws IOException {
        if (!found.isDirectory() || !found.isOther()) {
            return found.isDirectory();
        }
        Path absolute = path.toAbsolutePath();
        Path parent = absolute.getParent();
        return parent == null || path.toRealPath().equals(parent.toRealPath().resolve(absolute.getFileName()));
    }
}
