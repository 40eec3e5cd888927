package io.refold.archive.create;

import io.refold.BusyException;
import io.refold.RefoldException;
import io.refold.archive.files.ExtendedAttributes;
import io.refold.archive.files.Interrupts;
import io.refold.archive.files.Observer;
import io.refold.archive.files.Status;
import io.refold.archive.read.ArchiveFile;
import io.refold.archive.read.Members;
import io.refold.archive.tar.AccessList;
import io.refold.archive.tar.Digest;
import io.refold.archive.tar.Entry;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.Kind;
import io.refold.archive.tar.Owner;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Compares a tree with any archive, byte for byte. The last member of a name counts. As in tar, the times of folders do
 * not, since they only echo what came and went.
 *
 * <p>A hard link or a copy is compared with the file of the member that it shares with, once that has proved the same.
 * Otherwise a second pass fetches that member's bytes for it.
 */
public final class TreeComparison {
    /** How the tree departs from the archive at one name. */
    public enum Change {
        CHANGED,
        MISSING,
        NEW
    }

    /** The reason is empty unless it has changed. */
    public record Difference(Change change, String reason) {}

    private record Sharer(Node node, Entry entry) {}

    private final Tree tree;
    private final Observer observer;
    private final Headers headers = new Headers();
    private final ExtendedAttributes attributes = new ExtendedAttributes();
    private final Map<String, Node> nodes = new HashMap<>();
    private final Set<String> met = new HashSet<>();
    private final SortedMap<String, Difference> differences = new TreeMap<>();
    private final Map<String, List<Sharer>> waitingBySource = new HashMap<>();
    private final Map<String, Sharer> waiting = new HashMap<>();
    private final byte[] archived = new byte[128 << 10];
    private final byte[] present = new byte[archived.length];

    private TreeComparison(Tree tree, Observer observer) {
        this.tree = tree;
        this.observer = observer;
        tree.nodes().forEach(node -> nodes.put(node.name, node));
    }

    /**
     * Returns the differences by raw name. A node that is not among them is in the archive as it is now. The whole
     * archive is read, so afterwards it knows its damage, and whether its index is right.
     */
    static SortedMap<String, Difference> of(Tree tree, ArchiveFile archive, Observer observer) throws IOException {
        observer.begin(
                Observer.Stage.COMPARING,
                tree.nodes().mapToLong(MemberWriter::work).sum());
        TreeComparison comparison = new TreeComparison(tree, observer);
        try (Members members = archive.members(ArchiveFile.Access.STREAMING)) {
            while (members.next() != null) {
                Interrupts.check();
                Entry entry = members.confirm();
                if (entry != null) {
                    comparison.visit(entry, members);
                }
            }
            members.checkRest();
        }
        comparison.fetchForWaiting(archive);
        tree.nodes()
                .filter(node -> !comparison.met.contains(node.name))
                .forEach(node -> comparison.differences.put(node.name, new Difference(Change.NEW, "")));
        return comparison.differences;
    }

    private void visit(Entry entry, Members members) throws IOException {
        String name = nameOf(entry.header().name());
        Node node = nodes.get(name);
        if (node == null) {
            if (tree.lacks(name)) {
                differences.put(name, new Difference(Change.MISSING, ""));
            }
            return;
        }
        if (met.add(node.name)) {
            observer.advance(entry.header().kind() == Kind.FILE ? Node.USUAL_HEADER : MemberWriter.work(node));
            observer.done(node.text(), entry.header().size());
        }
        judge(node, () -> compare(entry, node, members));
    }

    private interface Test {
        /** Returns how a node differs, or null. */
        @Nullable
        String run() throws IOException;
    }

    /** What cannot be read, on either side, is not the same. */
    private void judge(Node node, Test test) throws IOException {
        String reason;
        try {
            reason = test.run();
        } catch (RefoldException | BusyException e) {
            throw e;
        } catch (IOException e) {
            Interrupts.check();
            observer.fault(node.text(), e);
            reason = "could not be compared";
        }
        if (reason == null) {
            differences.remove(node.name);
        } else {
            differences.put(node.name, new Difference(Change.CHANGED, reason));
        }
    }

    private @Nullable String compare(Entry entry, Node node, Members members) throws IOException {
        Header header = entry.header();
        waiting.remove(node.name);
        if (!header.kind().sharesData()) {
            return compareWhole(header, node, members);
        }
        String sourceName = nameOf(header.link());
        Node source = nodes.get(sourceName);
        if (header.kind() == Kind.COPY) {
            String reason = compareFields(header, headers.of(node), Kind.FILE);
            if (reason != null) {
                return reason;
            }
        } else if (source != null && !Status.identity(node.path()).equals(Status.identity(source.path()))) {
            return "no longer a hard link";
        }
        if (source == null || !isSame(source)) {
            Sharer sharer = new Sharer(node, entry);
            waiting.put(node.name, sharer);
            waitingBySource
                    .computeIfAbsent(sourceName, unused -> new ArrayList<>())
                    .add(sharer);
            return header.kind() == Kind.COPY ? "a copy of no member" : "a link to no member";
        }
        return (header.kind() == Kind.HARD_LINK || sameFiles(node, source)) ? null : "contents";
    }

    private boolean isSame(Node node) {
        return met.contains(node.name) && !differences.containsKey(node.name);
    }

    private @Nullable String compareWhole(Header header, Node node, Members members) throws IOException {
        Header now = headers.of(node);
        boolean comparable = header.kind() == Kind.FILE && now.kind() == Kind.FILE && header.size() == now.size();
        return (comparable && !hasBytes(node, members.content()))
                ? "contents"
                : compareFields(header, now, header.kind());
    }

    private @Nullable String compareFields(Header header, Header now, Kind kind) {
        if (kind == Kind.TORN) {
            return "only partly archived";
        } else if (kind != now.kind()) {
            return "type";
        } else if (header.size() != now.size()) {
            return "size";
        } else if (kind == Kind.SYMBOLIC_LINK && !header.link().equals(now.link())) {
            return "target";
        } else if (header.extras().device() != now.extras().device()) {
            return "device number";
        } else if (!attributes.of(header.extras()).equals(attributes.of(now.extras()))) {
            return "access control list or extended attributes";
        } else if (AccessList.narrow(header.mode(), attributes.accessList(header.extras())) != now.mode()) {
            return "mode";
        } else if (!sameOwner(header.owner(), now.owner())) {
            return "owner";
        }
        // Many tars keep only seconds.
        boolean sameTime = header.modified().equals(now.modified())
                || header.modified().equals(now.modified().truncatedTo(ChronoUnit.SECONDS));
        return (sameTime || kind == Kind.FOLDER) ? null : "time";
    }

    private void fetchForWaiting(ArchiveFile archive) throws IOException {
        if (waiting.isEmpty()) {
            return;
        }
        try (Members members = archive.members(ArchiveFile.Access.PICKING)) {
            for (Entry entry = members.next(); entry != null; entry = members.next()) {
                List<Sharer> sharers = waitingBySource.get(nameOf(entry.header().name()));
                Entry source = (sharers == null || entry.header().kind().sharesData()) ? null : members.confirm();
                if (sharers != null && source != null) {
                    serve(sharers, source, members);
                }
            }
        }
    }

    /** The bytes come only once, so they are compared by their digest. */
    private void serve(List<Sharer> sharers, Entry source, Members members) throws IOException {
        Digest digest = source.header().kind() == Kind.FILE ? digest(members.content()) : null;
        for (Sharer sharer : sharers) {
            Node node = sharer.node;
            if (sharer.equals(waiting.get(node.name)) && source.offset() < sharer.entry.offset()) {
                Header header = sharer.entry.header().becoming(source.header());
                judge(node, () -> {
                    String reason = compareFields(header, headers.of(node), header.kind());
                    if (reason != null || digest == null) {
                        return reason;
                    }
                    try (InputStream file = Channels.newInputStream(node.open())) {
                        return digest.equals(digest(file)) ? null : "contents";
                    }
                });
            }
        }
    }

    private static Digest digest(InputStream bytes) throws IOException {
        MessageDigest hash = Digest.begin();
        bytes.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), hash));
        return Digest.of(hash);
    }

    private boolean hasBytes(Node node, InputStream content) throws IOException {
        try (InputStream file = Channels.newInputStream(node.open())) {
            int count;
            do {
                Interrupts.check();
                count = content.readNBytes(archived, 0, archived.length);
                if (!Arrays.equals(archived, 0, count, present, 0, file.readNBytes(present, 0, present.length))) {
                    return false;
                }
                observer.advance(count);
            } while (count == archived.length);
        }
        return true;
    }

    private static boolean sameFiles(Node one, Node other) throws IOException {
        return one.isUnchanged() && other.isUnchanged() && Files.mismatch(one.path(), other.path()) < 0;
    }

    /** Extracting goes by the name where there is one. */
    private static boolean sameOwner(Owner one, Owner other) {
        return (one.userId() == other.userId()
                        || (!one.user().isEmpty() && one.user().equals(other.user())))
                && (one.groupId() == other.groupId()
                        || (!one.group().isEmpty() && one.group().equals(other.group())));
    }

    static String nameOf(String member) {
        String plain = Header.plain(member);
        return plain.isEmpty() ? Source.TOP : plain;
    }
}
