package io.refold.spark;

import io.refold.container.files.Disk;
import io.refold.container.files.FileTypes;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CreateFlag;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.util.Shell;
import org.jspecify.annotations.Nullable;

/** A path on the store that really holds it, and the points in which Hadoop's stores differ. */
record Place(FileSystem store, Path path) {
    private static final FsPermission PRIVATE = new FsPermission("600");
    private static final Set<String> FAITHFUL_SCHEMES = Set.of("file", "hdfs", "webhdfs", "swebhdfs");

    /**
     * Looks through a mount table such as viewfs, which hides what its stores can do. Hadoop's local file system would
     * hide the user's {@code .crc} files and add its own, so it is bypassed too.
     */
    static Place of(Path path, Configuration conf) throws IOException {
        FileSystem named = path.getFileSystem(conf);
        Place place = new Place(named, named.makeQualified(path));
        FileSystem[] mounted = named instanceof FilterFileSystem ? null : named.getChildFileSystems();
        if (mounted != null) {
            place = place.on(mounted);
        }
        return place.store instanceof LocalFileSystem local ? new Place(local.getRawFileSystem(), place.path) : place;
    }

    Place child(String name) {
        return new Place(store, Names.child(path, name));
    }

    Place temporaryBeside() {
        return new Place(store, Names.temporaryBeside(path));
    }

    boolean exists() throws IOException {
        // To Hadoop, a local name that cannot be spelled is another file's.
        local();
        return store.exists(path);
    }

    FileStatus status() throws IOException {
        local();
        return store.getFileStatus(path);
    }

    /** Tells whether its permissions and times are the file's own, where an object store makes them up. */
    boolean isFaithful() {
        return FAITHFUL_SCHEMES.contains(scheme());
    }

    String scheme() {
        return store.getUri().getScheme();
    }

    /** Hadoop drops the plus with which {@code ls} shows a local access list. */
    boolean hasLocalAcl() throws IOException {
        java.nio.file.Path file = local();
        return file != null
                && Disk.isPosix(file)
                && Shell.execCommand("ls", "-ldn", file.toString()).startsWith("+", 10);
    }

    /** Hadoop follows local links, which would take deletions outside the tree. */
    boolean isLocalLinkOrDevice() throws IOException {
        java.nio.file.Path file = local();
        if (file == null) {
            return false;
        }
        BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        return !FileTypes.isFile(file, found) && !FileTypes.isFolder(file, found);
    }

    /** On HDFS, neither the length nor the time of a file shows what a writer has yet to close. */
    boolean isBeingWritten() throws IOException {
        return innermost() instanceof DistributedFileSystem hdfs && !hdfs.isFileClosed(bare());
    }

    /** Makes a private file. On HDFS {@code hsync} covers only the last block, so each is synced as it ends. */
    FSDataOutputStream create(int bufferSize, Map<String, String> objectOptions) throws IOException {
        if (!isFaithful() && !objectOptions.isEmpty()) {
            FSDataOutputStreamBuilder<?, ?> builder = store.createFile(path)
                    .permission(PRIVATE)
                    .overwrite(false)
                    .recursive()
                    .bufferSize(bufferSize);
            objectOptions.forEach(builder::opt);
            return builder.build();
        }
        short replication = store.getDefaultReplication(path);
        long blockSize = store.getDefaultBlockSize(path);
        if (innermost() instanceof DistributedFileSystem) {
            EnumSet<CreateFlag> flags = EnumSet.of(CreateFlag.CREATE, CreateFlag.SYNC_BLOCK);
            return store.create(path, PRIVATE, flags, bufferSize, replication, blockSize, null);
        }
        return store.create(path, PRIVATE, false, bufferSize, replication, blockSize, null);
    }

    void makePrivate() throws IOException {
        store.setPermission(path, PRIVATE);
    }

    /** Makes a local file or folder and its name outlast a power cut. Other stores have done so before they answer. */
    void sync() throws IOException {
        java.nio.file.Path file = local();
        if (file != null) {
            Disk.sync(file);
        }
    }

    /** Syncs a folder and all above it, which {@code mkdirs} may just have made. */
    void syncAncestors() throws IOException {
        java.nio.file.Path folder = local();
        if (folder != null) {
            Disk.syncAncestors(folder);
        }
    }

    /** Returns the local file, or null on any other store. */
    java.nio.file.@Nullable Path local() throws Conflict {
        try {
            return innermost() instanceof RawLocalFileSystem local
                    ? local.pathToFile(bare()).toPath()
                    : null;
        } catch (InvalidPathException e) {
            throw new Conflict(path + " cannot be spelled in this JVM's locale");
        }
    }

    private FileSystem innermost() {
        FileSystem inner = store;
        while (inner instanceof FilterFileSystem filter) {
            inner = filter.getRawFileSystem();
        }
        return inner;
    }

    /** A wrapper may go by another scheme than what it wraps. */
    private Path bare() {
        return new Path(null, null, path.toUri().getPath());
    }

    /** The store is taken from the table, since its scheme may itself lead to the table. */
    private Place on(FileSystem[] mounted) throws IOException {
        Path real = resolve(path);
        for (FileSystem candidate : mounted) {
            try {
                return new Place(candidate, candidate.makeQualified(real));
            } catch (IllegalArgumentException e) {
                // It belongs to another of them, or is a directory of the table itself.
            }
        }
        return this;
    }

    private Path resolve(Path named) throws IOException {
        try {
            return store.resolvePath(named);
        } catch (FileNotFoundException e) {
            if (named.isRoot()) {
                throw e;
            }
            return Names.child(resolve(named.getParent()), named.getName());
        }
    }
}
