package io.refold.archive.create;

import io.refold.RefoldOptions;
import io.refold.archive.files.Interrupts;
import io.refold.archive.files.Observer;
import io.refold.archive.files.RawNames;
import io.refold.archive.files.Status;
import io.refold.archive.read.ArchiveFile;
import io.refold.archive.read.Members;
import io.refold.archive.tar.Entry;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.Kind;
import io.refold.container.files.Custody;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Deletes a tree, but only after its archive has been read back and found to hold all of it as it is now.
 *
 * <p>The tar's own headers are walked beside the index, since a later reader may have only one of the two. Only what
 * was found is ever deleted, and only if its status is still the one that was compared.
 */
public final class Removal {
    private final Tree tree;
    private final long work;
    private final Observer observer;
    private final byte[] archived = new byte[128 << 10];
    private final byte[] present = new byte[archived.length];
    private boolean compared;

    Removal(Tree tree, long work, Observer observer) {
        this.tree = tree;
        this.work = work;
        this.observer = observer;
    }

    /** Throws unless the tar, its index and the tree all agree. */
    public void compare(Path archive, RefoldOptions options) throws IOException {
        observer.begin(Observer.Stage.COMPARING, work);
        Map<String, Node> nodes = new HashMap<>();
        tree.nodes().forEach(node -> nodes.put(node.name, node));
        long count = 0;
        try (ArchiveFile file = new ArchiveFile(archive, options);
                Members tar = file.tar();
                Members index = file.members(ArchiveFile.Access.PICKING)) {
            for (Entry entry = tar.next(); entry != null; entry = tar.next()) {
                Interrupts.check();
                Header header = entry.header();
                Node node = nodes.get(header.name());
                if (node == null || !entry.equals(index.next()) || !matches(header, node, tar, nodes)) {
                    throw new IOException(RawNames.text(header.name()) + " differs from what the archive holds");
                }
                count++;
            }
            tar.checkRest();
            if (count != nodes.size()
                    || !file.isIndexed()
                    || index.next() != null
                    || !file.damage().isEmpty()) {
                throw new IOException("the archive does not read back whole");
            }
        }
        compared = true;
    }

    /** Deletes what has not changed since, and the folders which that leaves empty. What is in custody stays. */
    public void delete(Custody custody) throws IOException {
        if (!compared) {
            throw new IllegalStateException("the archive has not been compared");
        }
        for (Node file : tree.files) {
            delete(file, custody);
        }
        for (int i = tree.skeleton.size() - 1; i >= 0; i--) {
            delete(tree.skeleton.get(i), custody);
        }
    }

    private boolean matches(Header header, Node node, Members tar, Map<String, Node> nodes) throws IOException {
        Status status = node.status;
        observer.advance(header.kind() == Kind.FILE ? Node.USUAL_HEADER : MemberWriter.work(node));
        if (header.mode() != (status.mode() & Header.MODE_BITS)
                || !header.modified().equals(status.modified())) {
            return false;
        } else if (header.kind().sharesData()) {
            Node source = nodes.get(header.link());
            return source != null
                    && (header.kind() == Kind.COPY
                            ? Files.mismatch(node.path(), source.path()) < 0
                            : Status.identity(node.path()).equals(Status.identity(source.path())));
        } else if (header.kind() == Kind.SYMBOLIC_LINK) {
            return header.link().equals(RawNames.of(Files.readSymbolicLink(node.path())));
        }
        return header.kind() == status.kind() && (header.kind() != Kind.FILE || hasBytes(node, tar.content()));
    }

    private boolean hasBytes(Node node, InputStream content) throws IOException {
        if (!node.isUnchanged()) {
            return false;
        }
        try (InputStream file = Channels.newInputStream(node.openRefreshed())) {
            int count;
            do {
                count = content.readNBytes(archived, 0, archived.length);
                if (!Arrays.equals(archived, 0, count, present, 0, file.readNBytes(present, 0, present.length))) {
                    return false;
                }
                observer.advance(count);
            } while (count == archived.length);
        }
        return true;
    }

    private void delete(Node node, Custody custody) throws IOException {
        Interrupts.check();
        Path path = node.path();
        if (path.endsWith(".") || path.endsWith("..") || node.name.equals(Source.TOP)) {
            return;
        }
        try {
            if (custody.holds(path)) {
                observer.skipped(node.text(), "the archive needs it");
            } else {
                custody.delete(path, () -> requireUnchanged(node.status, Status.of(path)));
            }
        } catch (Custody.BrokenException e) {
            throw e;
        } catch (DirectoryNotEmptyException e) {
            observer.skipped(node.text(), "a folder that is not empty");
        } catch (IOException e) {
            observer.fault(node.text(), e);
        }
    }

    /** Deleting what a folder held has moved its times. */
    private static void requireUnchanged(Status then, Status now) throws IOException {
        boolean unchanged = then.kind() == Kind.FOLDER
                ? then.inode() == now.inode()
                        && then.mode() == now.mode()
                        && then.userId() == now.userId()
                        && then.groupId() == now.groupId()
                : then.survivesIn(now);
        if (!unchanged) {
            throw new IOException("changed after it was archived, so it is kept");
        }
    }
}
