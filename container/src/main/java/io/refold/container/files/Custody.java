package io.refold.container.files;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;

/**
 * The one rule for deleting: an original goes only while all that brings it back is on a disk, and is still what was
 * compared with it. So take each such file into custody first, then read it, and then delete through here.
 *
 * <p>Immutable, so the custody of a base can be shared by all the files of a run.
 */
public final class Custody {
    public static final Custody NONE = new Custody(List.of());

    private final List<Held> files;

    /** Throws unless an original is as it was compared, and nothing of it has been left out. */
    public interface Proof {
        void check() throws IOException;
    }

    /** A file that is needed has changed or gone, so nothing more may be deleted. */
    public static final class BrokenException extends IOException {
        private static final long serialVersionUID = 1;

        BrokenException(Path file) {
            super(file + " has changed or gone, so nothing that needs it is deleted");
        }
    }

    /** If the name is a symbolic link, that is needed too. */
    private record Held(Path name, Path real, Stamp stamp, Object identity, Object identityOfName) {}

    private Custody(List<Held> files) {
        this.files = files;
    }

    /** Adds a file, and syncs it with all the folders that lead to it. */
    public Custody with(Path file) throws IOException {
        Custody more = withNeighbour(file);
        Disk.syncAncestors(file);
        return more;
    }

    /** Adds a file that lies beside the original, so that the folders above it are as safe as they ever were. */
    public Custody withNeighbour(Path file) throws IOException {
        if (!FileTypes.isFile(file, Files.readAttributes(file, BasicFileAttributes.class))) {
            throw new FileSystemException(file.toString(), null, "not a file on a disk, which deleting needs");
        }
        Path real = file.toRealPath();
        List<Held> more = new ArrayList<>(files);
        more.add(new Held(file, real, Stamp.of(real), identity(real), identity(file)));
        Disk.sync(real);
        return new Custody(more);
    }

    /** Tells whether this is a name of one of its files. */
    public boolean holds(Path path) throws IOException {
        Object identity = identity(path);
        return files.stream().anyMatch(held -> identity.equals(held.identity) || identity.equals(held.identityOfName));
    }

    public void requireIntact() throws BrokenException {
        for (Held held : files) {
            if (!held.stamp.holds()) {
                throw new BrokenException(held.name);
            }
        }
    }

    /** Deletes a file, a link or an empty folder. No system can check and delete in one step, so the checks come last. */
    public void delete(Path original, Proof proof) throws IOException {
        assert !files.isEmpty() : "nothing would bring it back";
        requireIntact();
        if (holds(original)) {
            throw new IOException("is needed to bring files back, so it is kept");
        }
        for (Held held : files) {
            if (Disk.isLessLasting(held.real, original)) {
                throw new IOException("is kept, since " + held.name + " is in memory and not on a disk");
            }
        }
        proof.check();
        Files.delete(original);
    }

    /** Returns what is equal for all names of one file, and for no other file. It follows no link. */
    public static Object identity(Path path) throws IOException {
        Object key = Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
                .fileKey();
        return key != null ? key : path.toRealPath(LinkOption.NOFOLLOW_LINKS);
    }
}
