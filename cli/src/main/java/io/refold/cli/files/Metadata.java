package io.refold.cli.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashSet;
import java.util.Set;

/** Gives an output its input's time, permissions and owners, as far as the user's rights and the file system allow. */
final class Metadata {
    private static final Set<PosixFilePermission> GROUP =
            Set.of(PosixFilePermission.GROUP_READ, PosixFilePermission.GROUP_WRITE, PosixFilePermission.GROUP_EXECUTE);

    private interface Change {
        void make() throws IOException;
    }

    private Metadata() {}

    static boolean isPosix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    static void copy(Path from, Path to) throws IOException {
        attempt(() -> Files.setLastModifiedTime(to, Files.getLastModifiedTime(from)));
        if (isPosix(to)) {
            PosixFileAttributes wanted = Files.readAttributes(from, PosixFileAttributes.class);
            PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
            Set<PosixFilePermission> permissions = new HashSet<>(wanted.permissions());
            if (!attempt(() -> view.setGroup(wanted.group()))) {
                // They were granted to another group.
                permissions.removeAll(GROUP);
            }
            attempt(() -> view.setPermissions(permissions));
            attempt(() -> view.setOwner(wanted.owner()));
        }
    }

    private static boolean attempt(Change change) {
        try {
            change.make();
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
