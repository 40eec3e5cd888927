package io.refold.archive.files;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** A temporary name beside a final one. What is made under it is deleted on closing, unless it has been published. */
public final class Draft implements Closeable {
    private static final Set<StandardOpenOption> NEW = Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    private static final Set<PosixFilePermission> PRIVATE = PosixFilePermissions.fromString("rw-------");

    private final Path target;
    private final Path path;
    private boolean moved;

    public Draft(Path target) {
        this.target = target;
        path = target.resolveSibling(
                ".refold-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
    }

    public Path path() {
        return path;
    }

    /** Makes a file, which only its owner can read unless it is to be public. */
    public FileChannel create(boolean isPublic) throws IOException {
        return !isPublic && Status.isUnix(path.getFileSystem())
                ? FileChannel.open(path, NEW, PosixFilePermissions.asFileAttribute(PRIVATE))
                : FileChannel.open(path, NEW);
    }

    /** Gives it the final name. A link that has that name is replaced, never followed. */
    public void publish(boolean replace) throws IOException {
        if (replace) {
            // This leaves both names if they are links to one file.
            Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
        } else {
            Files.move(path, target);
            moved = true;
        }
    }

    @Override
    public void close() throws IOException {
        if (!moved) {
            Files.deleteIfExists(path);
        }
    }
}
