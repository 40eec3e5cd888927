package io.refold.cli.files;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A file that is written under a temporary name, and gets its own only on {@link #commit}. */
public final class NewFile extends Output {
    /** The files to delete if the process is told to stop. Also the lock for {@link #stopping}. */
    private static final Set<Path> UNFINISHED = new HashSet<>();

    private static boolean stopping;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(NewFile::abandonAll));
    }

    private final Path target;
    private final Path temporary;
    private final FileChannel channel;
    private final @Nullable Path model;
    private final boolean overwrite;

    /** Throws if a file is not what it should be. */
    public interface Check {
        void run() throws IOException;
    }

    private NewFile(Path target, Path temporary, FileChannel channel, @Nullable Path model, boolean overwrite) {
        super(Names.show(target), Channels.newOutputStream(channel));
        this.target = target;
        this.temporary = temporary;
        this.channel = channel;
        this.model = model;
        this.overwrite = overwrite;
    }

    /** The file will get the model's time and permissions, and is private until then. */
    public static NewFile create(Path target, @Nullable Path model, boolean overwrite) throws Failure {
        return create(target, model, model != null, overwrite);
    }

    /** Only its owner will be able to read the file. */
    public static NewFile createPrivate(Path target, boolean overwrite) throws Failure {
        return create(target, null, true, overwrite);
    }

    private static NewFile create(Path target, @Nullable Path model, boolean isPrivate, boolean overwrite)
            throws Failure {
        String unique = Long.toUnsignedString(ThreadLocalRandom.current().nextLong(), Character.MAX_RADIX);
        Path temporary = target.resolveSibling(TEMPORARY_PREFIX + unique + TEMPORARY_SUFFIX);
        FileAttribute<?>[] attributes = isPrivate && Metadata.isPosix(target)
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(
                            Set.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE))
                }
                : new FileAttribute<?>[0];
        try {
            if (Files.isDirectory(target, LinkOption.NOFOLLOW_LINKS)) {
                throw new IOException("Is a directory");
            } else if (!overwrite && Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
                throw new FileAlreadyExistsException(Names.show(target));
            }
            synchronized (UNFINISHED) {
                if (stopping) {
                    throw new IOException("interrupted");
                }
                FileChannel channel = FileChannel.open(
                        temporary, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), attributes);
                UNFINISHED.add(temporary);
                return new NewFile(target, temporary, channel, model, overwrite);
            }
        } catch (IOException e) {
            throw new Failure(Names.show(target), e);
        }
    }

    /** Returns where the bytes are until the commit. */
    public Path temporary() {
        return temporary;
    }

    public void sync() throws Failure {
        try {
            channel.force(true);
        } catch (IOException e) {
            throw new Failure(name(), e);
        }
    }

    @Override
    public void commit() throws Failure {
        if (overwrite && Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            // Otherwise a power cut could leave neither the old file nor the new.
            sync();
        }
        try {
            channel.close();
            if (model != null) {
                Metadata.copy(model, temporary);
            }
            if (overwrite) {
                Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
            } else {
                claimName();
            }
        } catch (IOException e) {
            throw new Failure(name(), e);
        }
    }

    /** Commits so that the name survives a power cut, on systems that can sync a folder. */
    public void commitDurably() throws Failure {
        commit();
        try {
            syncFolder(target, Stamp.of(target));
        } catch (IOException e) {
            throw new Failure(name(), e);
        }
    }

    /** Checks the output of an earlier run, and makes it as safe as {@link #commitDurably} makes a new one. */
    public static void adopt(Path target, Check check) throws Failure {
        try {
            Stamp stamp = Stamp.of(target);
            // Windows syncs only what is open for writing.
            OpenOption mode = Metadata.isPosix(target) ? StandardOpenOption.READ : StandardOpenOption.WRITE;
            try (FileChannel file = FileChannel.open(target, mode)) {
                file.force(true);
            }
            check.run();
            syncFolder(target, stamp);
        } catch (IOException e) {
            throw new Failure(Names.show(target), e);
        }
    }

    private static void syncFolder(Path target, Stamp stamp) throws IOException {
        if (Metadata.isPosix(target)) {
            try (FileChannel folder = FileChannel.open(Names.folder(target))) {
                folder.force(true);
            }
        }
        if (!stamp.holds()) {
            throw new IOException("was changed by another program");
        }
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            Files.deleteIfExists(temporary);
            synchronized (UNFINISHED) {
                UNFINISHED.remove(temporary);
            }
        }
    }

    /** Linking fails if another run took the name meanwhile; a move would look first and then overwrite. */
    private void claimName() throws IOException {
        try {
            Files.createLink(target, temporary);
        } catch (FileAlreadyExistsException e) {
            throw e;
        } catch (IOException | UnsupportedOperationException noHardLinks) {
            Files.move(temporary, target);
        }
        Files.deleteIfExists(temporary);
    }

    private static void abandonAll() {
        synchronized (UNFINISHED) {
            stopping = true;
            for (Path path : UNFINISHED) {
                try {
                    Files.deleteIfExists(path);
                } catch (IOException e) {
                    // Its name says that it is unfinished.
                }
            }
        }
    }
}
