package io.refold.spark;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.hdfs.DistributedFileSystem;

/** Where Hadoop's file systems differ, and the names of our temporary files on them. */
final class Stores {
    private static final String TEMPORARY_SUFFIX = ".refold-tmp";
    private static final Pattern TEMPORARY = Pattern.compile("\\.[0-9a-f-]{36}" + Pattern.quote(TEMPORARY_SUFFIX));

    private Stores() {}

    /** Hadoop's local file system would hide the user's {@code .crc} files and add its own, so it is bypassed. */
    static FileSystem of(Path path, Configuration conf) throws IOException {
        FileSystem store = path.getFileSystem(conf);
        return store instanceof LocalFileSystem local ? local.getRawFileSystem() : store;
    }

    /** Unlike {@code new Path(directory, name)}, it does not take a colon for the end of a scheme. */
    static Path child(Path directory, String name) {
        URI uri = directory.toUri();
        return new Path(uri.getScheme(), uri.getAuthority(), uri.getPath() + (directory.isRoot() ? "" : "/") + name);
    }

    /** Returns a name that no other attempt uses and Hadoop's input formats ignore. */
    static Path temporaryBeside(Path target) {
        return child(target.getParent(), "." + UUID.randomUUID() + TEMPORARY_SUFFIX);
    }

    static boolean isTemporary(Path path) {
        return TEMPORARY.matcher(path.getName()).matches();
    }

    /** Hadoop's local listing follows links, which would take deletions outside the tree. */
    static boolean isLinkOrDevice(FileSystem store, FileStatus status) throws IOException {
        if (store instanceof RawLocalFileSystem local) {
            BasicFileAttributes attributes = Files.readAttributes(
                    local.pathToFile(status.getPath()).toPath(), BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            return attributes.isSymbolicLink() || attributes.isOther();
        }
        return status.isSymlink();
    }

    /** On HDFS, neither the length nor the time of a file shows what a writer has yet to close. */
    static boolean isBeingWritten(FileSystem store, Path file) throws IOException {
        return store instanceof DistributedFileSystem hdfs && !hdfs.isFileClosed(file);
    }
}
