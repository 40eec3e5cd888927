package io.refold.container.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;

/** Makes what has been written outlast a power cut. */
public final class Disk {
    private static final Set<String> IN_MEMORY = Set.of("tmpfs", "ramfs", "devtmpfs");

    private Disk() {}

    public static boolean isPosix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    /** Syncs a file or folder, with its metadata and its name. */
    public static void sync(Path path) throws IOException {
        if (isPosix(path)) {
            force(path, StandardOpenOption.READ);
            force(path.resolveSibling("."), StandardOpenOption.READ);
        } else if (FileTypes.isFile(path) && Files.isWritable(path)) {
            // Windows syncs only files, and only those that are open for writing.
            force(path, StandardOpenOption.WRITE);
        }
    }

    /** Syncs the folders above a file or folder, any of which may just have been made. */
    public static void syncAncestors(Path path) throws IOException {
        Path real = path.toRealPath();
        for (Path folder = real.getParent(); folder != null; folder = folder.getParent()) {
            if (!isOneDevice(real, folder)) {
                return;
            }
            syncFolderIfPossible(folder);
        }
    }

    /** Tells whether a power cut or a restart would take the first file and leave the second. */
    static boolean isLessLasting(Path file, Path other) throws IOException {
        return !isOneDevice(file, other) && isInMemory(file) && !isInMemory(other);
    }

    /** Windows cannot open a folder, and no system opens one that may only be written to. */
    static void syncFolderIfPossible(Path folder) throws IOException {
        FileChannel channel;
        try {
            channel = FileChannel.open(folder);
        } catch (IOException | UnsupportedOperationException e) {
            return;
        }
        force(folder, channel);
    }

    private static void force(Path path, StandardOpenOption mode) throws IOException {
        force(path, FileChannel.open(path, mode));
    }

    private static void force(Path path, FileChannel channel) throws IOException {
        try (channel) {
            channel.force(true);
        } catch (IOException e) {
            // Media that cannot be written refuse a sync, and need none.
            if (!Files.getFileStore(path).isReadOnly()) {
                throw e;
            }
        }
    }

    private static boolean isOneDevice(Path one, Path other) throws IOException {
        return !Stamp.isUnix(one) || device(one).equals(device(other));
    }

    private static Object device(Path path) throws IOException {
        // A symbolic link lies on its folder's device, wherever it leads.
        return Files.getAttribute(path, "unix:dev", LinkOption.NOFOLLOW_LINKS);
    }

    private static boolean isInMemory(Path path) {
        try {
            return IN_MEMORY.contains(Files.getFileStore(Files.isSymbolicLink(path) ? path.resolveSibling(".") : path)
                    .type());
        } catch (IOException noMountTable) {
            return false;
        }
    }
}
