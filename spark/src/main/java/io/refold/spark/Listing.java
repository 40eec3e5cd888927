package io.refold.spark;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.RemoteIterator;
import org.jspecify.annotations.Nullable;

/**
 * Lists a directory, and leaves nothing out. Hadoop's local listing drops, without a word, a name that is no text in
 * the JVM's charset and a link that leads nowhere, so local directories are listed by the JDK.
 */
final class Listing {
    interface Visitor {
        /** The status is null for a link or a device. */
        void entry(String name, @Nullable FileStatus status) throws IOException;

        void failed(String name, Exception cause);
    }

    private Listing() {}

    /** What goes wrong with one entry, or with visiting it, is reported to the visitor. */
    static void list(Place directory, Visitor visitor) throws IOException {
        Path local = directory.local();
        if (local != null) {
            listLocal(directory, local, visitor);
            return;
        }
        RemoteIterator<FileStatus> entries = directory.store().listStatusIterator(directory.path());
        while (entries.hasNext()) {
            FileStatus entry = entries.next();
            try {
                visitor.entry(entry.getPath().getName(), entry.isSymlink() ? null : entry);
            } catch (IOException | IllegalArgumentException e) {
                visitor.failed(entry.getPath().getName(), e);
            }
        }
    }

    private static void listLocal(Place directory, Path local, Visitor visitor) throws IOException {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(local)) {
            for (Path entry : entries) {
                String name = String.valueOf(entry.getFileName());
                if (!isSpelled(entry, name)) {
                    visitor.failed(escapedName(entry), new Conflict("the name is no text in this JVM's locale"));
                    continue;
                }
                try {
                    Place place = directory.child(name);
                    visitor.entry(name, place.isLocalLinkOrDevice() ? null : place.status());
                } catch (IOException | IllegalArgumentException e) {
                    visitor.failed(name, e);
                }
            }
        } catch (DirectoryIteratorException e) {
            throw new IOException(directory.path() + " cannot be listed to its end", e);
        }
    }

    /** A path keeps the bytes that its string has lost. */
    private static boolean isSpelled(Path entry, String name) {
        try {
            return entry.resolveSibling(name).equals(entry);
        } catch (InvalidPathException e) {
            return false;
        }
    }

    private static String escapedName(Path entry) {
        String[] parts = entry.toUri().getRawPath().split("/", 0);
        return parts[parts.length - 1];
    }
}
