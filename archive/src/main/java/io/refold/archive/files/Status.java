package io.refold.archive.files;

import io.refold.archive.tar.Kind;
import io.refold.container.files.FileTypes;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What the file system says of a file, never following a link. It is all numbers, since a million are kept.
 *
 * @param mode with the file's type, as in {@code st_mode}
 * @param changed the time of the last change of any kind, which betrays a writer that puts the other time back
 */
public record Status(
        int mode, int userId, int groupId, int links, long size, long seconds, int nanos, long changed, long inode) {
    private static final String UNIX_NAMES = "unix:mode,uid,gid,nlink,size,lastModifiedTime,ctime,ino";
    private static final boolean DEFAULT_IS_UNIX =
            FileSystems.getDefault().supportedFileAttributeViews().contains("unix");

    public static boolean isUnix(FileSystem system) {
        return DEFAULT_IS_UNIX && system.equals(FileSystems.getDefault());
    }

    public static Status of(Path path) throws IOException {
        if (!isUnix(path.getFileSystem())) {
            BasicFileAttributes basic = basic(path);
            int other = basic.isSymbolicLink() ? 0120777 : 0;
            int mode = FileTypes.isFolder(path, basic) ? 040755 : FileTypes.isFile(path, basic) ? 0100644 : other;
            Instant time = basic.lastModifiedTime().toInstant();
            return new Status(mode, 0, 0, 1, basic.size(), time.getEpochSecond(), time.getNano(), 0, 0);
        }
        Map<String, Object> unix = Files.readAttributes(path, UNIX_NAMES, LinkOption.NOFOLLOW_LINKS);
        Instant time = ((FileTime) field(unix, "lastModifiedTime")).toInstant();
        return new Status(
                (Integer) field(unix, "mode"),
                (Integer) field(unix, "uid"),
                (Integer) field(unix, "gid"),
                (Integer) field(unix, "nlink"),
                (Long) field(unix, "size"),
                time.getEpochSecond(),
                time.getNano(),
                ((FileTime) field(unix, "ctime")).to(TimeUnit.NANOSECONDS),
                (Long) field(unix, "ino"));
    }

    /** Returns what is equal for all names of one file, and for no other file. */
    public static Object identity(Path path) throws IOException {
        Object key = basic(path).fileKey();
        return key != null ? key : path.toRealPath(LinkOption.NOFOLLOW_LINKS);
    }

    /** Returns the identity of the regular file that a name leads to, or null if there is none. */
    public static @Nullable Object identityBehind(@Nullable Path path) throws IOException {
        return (path != null && FileTypes.isFile(path)) ? identity(path.toRealPath()) : null;
    }

    /** Returns null for what no tar can hold, such as a socket or a junction. */
    public @Nullable Kind kind() {
        return switch (mode >> 12) {
            case 001 -> Kind.FIFO;
            case 002 -> Kind.CHARACTER_DEVICE;
            case 004 -> Kind.FOLDER;
            case 006 -> Kind.BLOCK_DEVICE;
            case 010 -> Kind.FILE;
            case 012 -> Kind.SYMBOLIC_LINK;
            default -> null;
        };
    }

    public Instant modified() {
        return Instant.ofEpochSecond(seconds, nanos);
    }

    /** Tells whether the type, the mode and the owners are the same. */
    public boolean hasRightsOf(Status other) {
        return mode == other.mode && userId == other.userId && groupId == other.groupId;
    }

    /** Tells whether nothing has changed, but for what deleting another of the file's names changes. */
    public boolean survivesIn(Status now) {
        return equals(now)
                || (now.links < links
                        && now.equals(new Status(
                                mode, userId, groupId, now.links, size, seconds, nanos, now.changed, inode)));
    }

    private static BasicFileAttributes basic(Path path) throws IOException {
        return Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    }

    private static Object field(Map<String, Object> attributes, String name) {
        return Objects.requireNonNull(attributes.get(name));
    }
}
