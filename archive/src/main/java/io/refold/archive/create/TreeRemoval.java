package io.refold.archive.create;

import io.refold.RefoldOptions;
import io.refold.archive.files.Interrupts;
import io.refold.archive.files.Observer;
import io.refold.archive.files.RawNames;
import io.refold.archive.files.Status;
import io.refold.archive.read.ArchiveFile;
import io.refold.archive.tar.Kind;
import io.refold.container.files.Custody;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Predicate;

/**
 * Deletes a tree, but only after its archive has been read back and found to hold all of it as it is now. Only what was
 * found is ever deleted, and only if its status is still the one that was compared.
 */
public final class TreeRemoval {
    private final Tree tree;
    private final Observer observer;
    private boolean compared;

    /** The archive is sound, but lacks something of the tree. */
    public static final class MismatchException extends IOException {
        private static final long serialVersionUID = 1;

        MismatchException(String name, TreeComparison.Difference difference) {
            super("does not hold " + name
                    + (difference.reason().isEmpty() ? "" : " as it is now (" + difference.reason() + ")"));
        }
    }

    TreeRemoval(Tree tree, Observer observer) {
        this.tree = tree;
        this.observer = observer;
    }

    /**
     * Throws unless the archive holds all of the tree, and it may hold more. The tar and its index must agree, since a
     * later reader may have only one of the two.
     */
    public void compare(Path archive, RefoldOptions options) throws IOException {
        compared = false;
        try (ArchiveFile file = new ArchiveFile(archive, options)) {
            SortedMap<String, TreeComparison.Difference> differences =
                    TreeComparison.of(tree, file, new Uncounted(observer));
            if (!file.isIndexed() || file.indexFault() != null || !file.damage().isEmpty()) {
                throw new IOException("the archive does not read back whole");
            }
            for (Map.Entry<String, TreeComparison.Difference> each : differences.entrySet()) {
                if (each.getValue().change() != TreeComparison.Change.MISSING) {
                    throw new MismatchException(RawNames.text(each.getKey()), each.getValue());
                }
            }
        }
        compared = true;
    }

    /** Returns all that would be deleted. */
    public List<Path> paths() {
        return tree.nodes().map(Node::path).toList();
    }

    /** Spares the files of which the caller knows that the archive lacks something. */
    public void keep(Predicate<Path> which, String reason) {
        tree.nodes().filter(node -> which.test(node.path())).forEach(node -> node.keptBecause = reason);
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

    private void delete(Node node, Custody custody) throws IOException {
        Interrupts.check();
        Path path = node.path();
        if (path.endsWith(".") || path.endsWith("..") || node.name.equals(Source.TOP)) {
            return;
        }
        try {
            if (custody.holds(path)) {
                observer.skipped(node.text(), "the archive needs it");
            } else if (node.keptBecause != null) {
                throw new IOException("is kept, since " + node.keptBecause);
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

    /** The members have been counted when they were written. */
    private record Uncounted(Observer observer) implements Observer {
        @Override
        public void fault(String name, IOException cause) {
            observer.fault(name, cause);
        }

        @Override
        public void begin(Stage stage, long total) {
            observer.begin(stage, total);
        }

        @Override
        public void advance(long bytes) {
            observer.advance(bytes);
        }
    }
}
