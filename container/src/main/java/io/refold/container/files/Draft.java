package io.refold.container.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/**
 * A temporary name beside a final one. Every file and link that Refold makes starts under one, so a final name never
 * holds a part. Closing deletes what has not been published.
 */
public final class Draft implements Closeable {
    private static final String PREFIX = ".refold-";
    private static final String SUFFIX = ".part";
    private static final Set<StandardOpenOption> NEW =
            Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE);
    private static final Set<PosixFilePermission> PRIVATE = PosixFilePermissions.fromString("rw-------");

    /** Elsewhere a hard link to a symbolic link is made to whatever that leads to. */
    private static final boolean LINKS_TO_LINKS = System.getProperty("os.name").equals("Linux");

    private static final Set<Path> UNFINISHED = ConcurrentHashMap.newKeySet();

    /** Files are made under its read lock, so that none is made between {@link #abandonAll} and the process's end. */
    private static final ReadWriteLock MAKING = new ReentrantReadWriteLock();

    private static volatile boolean abandoned;

    private final Path target;
    private final Path path;
    private final boolean replaces;
    private @Nullable FileChannel channel;
    private boolean published;

    /** If it {@code replaces}, a link that has the final name is replaced, never followed. */
    public Draft(Path target, boolean replaces) {
        this.target = target;
        this.replaces = replaces;
        String unique = Long.toUnsignedString(ThreadLocalRandom.current().nextLong(), Character.MAX_RADIX);
        path = target.resolveSibling(PREFIX + unique + SUFFIX);
    }

    /** Tells whether a file name is that of a draft, which a crash may have left. */
    public static boolean isDraft(String name) {
        return name.startsWith(PREFIX) && name.endsWith(SUFFIX);
    }

    public Path path() {
        return path;
    }

    /** Makes a file, which only its owner can read unless it is to be public. The draft closes the channel. */
    public FileChannel create(boolean isPublic) throws IOException {
        MAKING.readLock().lock();
        try {
            requireWanted();
            FileChannel made = !isPublic && Disk.isPosix(path)
                    ? FileChannel.open(path, NEW, PosixFilePermissions.asFileAttribute(PRIVATE))
                    : FileChannel.open(path, NEW);
            channel = made;
            UNFINISHED.add(path);
            return made;
        } finally {
            MAKING.readLock().unlock();
        }
    }

    /** Makes the file as a copy of another, with all of its metadata that Java and the user's rights can carry. */
    public void copy(Path source) throws IOException {
        requireWanted();
        UNFINISHED.add(path);
        Files.copy(source, path, StandardCopyOption.COPY_ATTRIBUTES);
    }

    /** Deletes every unfinished file, and lets no more be made. It is for a command that has been told to stop. */
    public static void abandonAll() {
        MAKING.writeLock().lock();
        try {
            abandoned = true;
        } finally {
            MAKING.writeLock().unlock();
        }
        for (Path unfinished : UNFINISHED) {
            try {
                Files.deleteIfExists(unfinished);
            } catch (IOException e) {
                // Its name says that it is unfinished.
            }
        }
    }

    /** Closes the file. Do this before setting its time, which closing may move. */
    public void endWriting() throws IOException {
        // Without a sync, a power cut could leave neither the old file nor the new.
        endWriting(replaces && Files.exists(target, LinkOption.NOFOLLOW_LINKS));
    }

    /** Gives it the final name, or throws {@link FileAlreadyExistsException} if that is taken and may not be replaced. */
    public void publish() throws IOException {
        endWriting();
        if (replaces) {
            Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
        } else {
            claimName();
        }
        // A move, too, leaves both names if they are links to one file.
        Files.deleteIfExists(path);
        published = true;
    }

    /** Publishes so that the bytes and the name outlast a power cut, as far as the system can promise that. */
    public void publishDurably() throws IOException {
        endWriting(true);
        publish();
        Disk.syncFolderIfPossible(target.toAbsolutePath().resolveSibling(""));
    }

    @Override
    public void close() throws IOException {
        try {
            endWriting(false);
        } finally {
            if (!published) {
                Files.deleteIfExists(path);
            }
            UNFINISHED.remove(path);
        }
    }

    private static void requireWanted() throws InterruptedIOException {
        if (abandoned) {
            throw new InterruptedIOException("interrupted");
        }
    }

    private void endWriting(boolean sync) throws IOException {
        try (FileChannel open = channel) {
            channel = null;
            if (open != null && sync) {
                open.force(true);
            }
        }
    }

    /** Linking fails if another program took the name meanwhile; a move would look first and then overwrite. */
    private void claimName() throws IOException {
        try {
            if (LINKS_TO_LINKS || !Files.isSymbolicLink(path)) {
                Files.createLink(target, path);
                return;
            }
        } catch (FileAlreadyExistsException e) {
            throw new FileAlreadyExistsException(target.toString());
        } catch (IOException | UnsupportedOperationException noHardLinks) {
            // A move is the best that such a file system offers.
        }
        Files.move(path, target);
    }
}
