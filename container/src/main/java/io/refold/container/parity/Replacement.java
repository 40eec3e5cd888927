package io.refold.container.parity;

import static java.nio.file.attribute.PosixFilePermission.OWNER_READ;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import io.refold.container.files.Disk;
import io.refold.container.files.Draft;
import io.refold.container.files.FileNames;
import io.refold.container.files.Stamp;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Set;

/**
 * The draft that is to take a damaged file's place. It begins as a copy, which is Java's only way to carry over access
 * control lists. If the file cannot be read to its end, or its group cannot be kept, the draft is its owner's alone.
 */
final class Replacement implements Closeable {
    private static final Set<PosixFilePermission> PRIVATE = Set.of(OWNER_READ, OWNER_WRITE);

    private final Path file;
    private final Draft draft;

    /** Fills the draft and checks it. */
    interface Content {
        void write(FileChannel draft, boolean holdsCopy) throws IOException;
    }

    /** A symbolic link stays, and the file behind it is replaced. */
    Replacement(Path damaged) throws IOException {
        file = damaged.toRealPath();
        draft = new Draft(file, true);
    }

    void fill(Content content) throws IOException {
        boolean copied = copy();
        boolean posix = Disk.isPosix(file);
        Set<PosixFilePermission> permissions = posix ? permissions(copied) : PRIVATE;
        if (posix) {
            Files.setPosixFilePermissions(draft.path(), PRIVATE);
        }
        try (FileChannel out = FileChannel.open(draft.path(), StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            content.write(out, copied);
            Files.setLastModifiedTime(draft.path(), Files.getLastModifiedTime(file));
            if (posix) {
                Files.setPosixFilePermissions(draft.path(), permissions);
            }
            out.force(true);
        }
    }

    /** Keeps the damaged file's bytes under its name and a suffix. */
    void backUp(String suffix) throws IOException {
        Path backup = FileNames.changeSuffix(file, "", suffix);
        if (Files.exists(backup)) {
            // A repair that was stopped half way has left the same bytes there.
            if (Files.mismatch(backup, file) >= 0) {
                throw new IOException("is to be kept as " + backup.getFileName() + ", which exists; move that away");
            }
            return;
        }
        try (Draft kept = new Draft(backup, false)) {
            kept.copy(file);
            Disk.sync(kept.path());
            kept.publishDurably();
        }
    }

    void publish(Stamp damaged) throws IOException {
        Protection.requireUnchanged(damaged);
        draft.publishDurably();
    }

    @Override
    public void close() throws IOException {
        draft.close();
    }

    private boolean copy() throws IOException {
        try {
            draft.copy(file);
            return true;
        } catch (IOException badSector) {
            // Any other cause, such as a full disk, comes up again at once.
            Files.deleteIfExists(draft.path());
            draft.create(false);
            draft.endWriting();
            return false;
        }
    }

    private Set<PosixFilePermission> permissions(boolean copied) throws IOException {
        PosixFileAttributes wanted = Files.readAttributes(file, PosixFileAttributes.class);
        PosixFileAttributes made = Files.readAttributes(draft.path(), PosixFileAttributes.class);
        return copied && wanted.group().equals(made.group()) ? wanted.permissions() : PRIVATE;
    }
}
