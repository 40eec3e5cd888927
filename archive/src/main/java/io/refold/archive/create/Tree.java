package io.refold.archive.create;

import io.refold.archive.files.Interrupts;
import io.refold.archive.files.Observer;
import io.refold.archive.files.RawNames;
import io.refold.archive.files.Status;
import io.refold.archive.tar.Kind;
import io.refold.container.files.FileTypes;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds what is to be archived, following no link. The order is by name, each folder before what it holds. */
final class Tree {
    /** The files, each under the first of its names. */
    final List<Node> files = new ArrayList<>();

    /** The folders, links and special files. */
    final List<Node> skeleton = new ArrayList<>();

    private final Reach reach;
    private final Observer observer;
    private final Set<Long> ownInodes = new HashSet<>();
    private final List<Path> own = new ArrayList<>();
    private final Set<Object> linked = new HashSet<>();
    private final Map<String, Status> byName = new HashMap<>();
    private final Map<String, Source> sourcesByName = new HashMap<>();

    /** The folders that lead to the sources. They are no members, but no file may take their names. */
    private final Set<String> implied = new HashSet<>();

    private final boolean mayOverlap;

    /** {@code own} are the names of the archive itself, which need not exist. */
    Tree(List<Source> sources, Reach reach, List<Path> own, Observer observer) throws IOException {
        this.reach = reach;
        this.observer = observer;
        mayOverlap = sources.size() > 1;
        for (Path path : own) {
            if (FileTypes.isFile(path)) {
                this.own.add(path);
                ownInodes.add(Status.isUnix(path.getFileSystem()) ? (Long) Files.getAttribute(path, "unix:ino") : 0);
            }
        }
        observer.begin(Observer.Stage.FINDING, -1);
        for (Source source : sources) {
            sourcesByName.putIfAbsent(source.name(), source);
            visit(source, source.path(), source.name(), source.path());
        }
        if (mayOverlap) {
            // A list of names may give a folder after what it holds.
            skeleton.sort(
                    Comparator.comparing(node -> node.name.equals(Source.TOP) ? "" : node.name.replace('/', '\0')));
        }
        linked.clear();
        byName.clear();
        implied.clear();
    }

    Stream<Node> nodes() {
        return Stream.concat(files.stream(), skeleton.stream());
    }

    /** Tells whether a member of this name lies under a source, is not excluded, and has no file any more. */
    boolean lacks(String name) {
        Source source = null;
        for (int end = name.length(); end > 0 && source == null; end = name.lastIndexOf('/', end - 1)) {
            source = sourcesByName.get(name.substring(0, end));
        }
        source = source != null ? source : sourcesByName.get(Source.TOP);
        if (source == null || reach.excluded().test(source.spell(name))) {
            return false;
        }
        try {
            String rest = source.within(name);
            Path top = source.path();
            return Status.of(rest.isEmpty() ? top : top.resolve(RawNames.path(top.getFileSystem(), rest)))
                            .kind()
                    == null;
        } catch (AccessDeniedException unknown) {
            return false;
        } catch (IOException | IllegalArgumentException gone) {
            return true;
        }
    }

    private void visit(Source source, Path path, String name, Path base) throws IOException {
        if (reach.excluded().test(source.spell(name))) {
            return;
        }
        boolean isSource = name.equals(source.name());
        List<String> children = List.of();
        try {
            Node node = new Node(name, Status.of(path), base, isSource);
            if (isSource && mayOverlap) {
                reserveFolders(name);
            }
            if (add(node, path) && node.status.kind() == Kind.FOLDER && reach.recursive() && !stopsAt(path, base)) {
                children = list(path);
            }
        } catch (IOException e) {
            observer.fault(RawNames.text(name), e);
        }
        String prefix = name.equals(Source.TOP) ? "" : name + "/";
        for (String child : children) {
            Interrupts.check();
            visit(source, path.resolve(RawNames.path(path.getFileSystem(), child)), prefix + child, path);
        }
    }

    /** Tells whether the node belongs in the archive. */
    private boolean add(Node node, Path path) throws IOException {
        Kind kind = node.status.kind();
        if (kind == null) {
            observer.skipped(node.text(), Status.isUnix(path.getFileSystem()) ? "a socket" : "a junction");
            return false;
        } else if (kind == Kind.FILE && isOwn(node, path)) {
            return false;
        }
        if (kind != Kind.FOLDER && implied.contains(node.name)) {
            throw new IOException("a folder has this name in the archive");
        }
        Status earlier = mayOverlap ? byName.putIfAbsent(node.name, node.status) : null;
        if (earlier == null) {
            node.keptBecause = Shortfalls.of(node, path);
            boolean first = kind == Kind.FILE && (node.status.links() == 1 || linked.add(Status.identity(path)));
            (first ? files : skeleton).add(node);
            observer.advance(MemberWriter.work(node));
            return true;
        } else if (earlier.equals(node.status)) {
            return false;
        } else if (kind == Kind.FOLDER && earlier.hasRightsOf(node.status)) {
            // The two folders merge, which opens nothing up.
            return true;
        }
        throw new IOException("another file has this name in the archive");
    }

    private boolean stopsAt(Path folder, Path parent) throws IOException {
        return reach.oneFileSystem()
                && Status.isUnix(folder.getFileSystem())
                && !Files.getAttribute(folder, "unix:dev").equals(Files.getAttribute(parent, "unix:dev"));
    }

    private void reserveFolders(String name) throws IOException {
        for (int end = name.indexOf('/'); end >= 0; end = name.indexOf('/', end + 1)) {
            String folder = name.substring(0, end);
            Status earlier = byName.get(folder);
            if (earlier != null && earlier.kind() != Kind.FOLDER) {
                throw new IOException("not archived, since " + RawNames.text(folder) + " is no folder in the archive");
            }
            implied.add(folder);
        }
    }

    private boolean isOwn(Node node, Path path) throws IOException {
        if (ownInodes.contains(node.status.inode())) {
            for (Path archive : own) {
                if (Files.isSameFile(archive, path)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static List<String> list(Path folder) throws IOException {
        List<String> names = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                names.add(RawNames.of(entry.subpath(entry.getNameCount() - 1, entry.getNameCount())));
            }
        } catch (DirectoryIteratorException e) {
            throw e.getCause();
        }
        names.sort(null);
        return names;
    }
}
