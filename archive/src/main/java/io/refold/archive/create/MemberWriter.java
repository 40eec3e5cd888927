package io.refold.archive.create;

import io.refold.archive.files.ExtendedAttributes;
import io.refold.archive.files.Interrupts;
import io.refold.archive.files.Observer;
import io.refold.archive.files.Reasons;
import io.refold.archive.files.Status;
import io.refold.archive.tar.Digest;
import io.refold.archive.tar.Extras;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.Kind;
import io.refold.archive.tar.Owner;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns nodes into members. A fault in reading one is reported and costs only that member. A fault in writing the
 * archive ends the work, and travels unchecked in here so that the two cannot be mistaken.
 */
final class MemberWriter {
    private static final int OPEN_FOLDER = 0055;

    private interface Writing {
        void write() throws IOException;
    }

    /** A node whose bytes are in the tar, so that copies can refer to it. */
    private record Twin(Node node, Digest digest) {}

    private final TarWriter tar;
    private final Observer observer;
    private final Headers headers = new Headers();
    private final Map<Object, String> linkedNames = new HashMap<>();
    private final byte[] buffer = new byte[1 << 20];
    private final boolean withStamps;
    private long advanced;

    MemberWriter(TarWriter tar, boolean withStamps, Observer observer) {
        this.withStamps = withStamps;
        this.tar = tar;
        this.observer = observer;
    }

    /** Returns a node's share of the progress bar. */
    static long work(Node node) {
        return Node.USUAL_HEADER + (node.status.kind() == Kind.FILE ? node.status.size() : 0);
    }

    /** Writes a node and its copies. */
    void write(Node first) throws IOException {
        Twin stored = null;
        for (Node node = first; node != null; node = node.nextCopy) {
            advanced = 0;
            try {
                stored = writeMember(node, stored);
            } catch (UncheckedIOException e) {
                throw e.getCause();
            } catch (IOException e) {
                Interrupts.check();
                observer.fault(node.text(), e);
            }
            Interrupts.check();
            observer.advance(Math.max(0, work(node) - advanced));
        }
    }

    /** Returns what the next copy can refer to. */
    private @Nullable Twin writeMember(Node found, @Nullable Twin twin) throws IOException {
        Node node = found.status.kind() == Kind.FOLDER ? found : found.refreshed();
        Status status = node.status;
        if (status.kind() != found.status.kind()) {
            throw Node.changed();
        }
        Path path = node.path();
        Header header = header(node);
        Object identity = (header.kind() != Kind.FOLDER && status.links() > 1) ? Status.identity(path) : null;
        String firstName = identity == null ? null : linkedNames.get(identity);
        Matching.Kept kept = node.kept;
        Digest stored = null;
        if (firstName != null) {
            writeEmpty(header.sharing(Kind.HARD_LINK, firstName));
        } else if (header.kind() != Kind.FILE) {
            writeEmpty(header);
        } else if (kept != null && kept.hash() == null) {
            toArchive(() -> {
                tar.beginMember(header, kept.source());
                tar.endMember(header);
            });
            tar.inheritSums(kept.source());
        } else if (twin != null && node.outOfReach && mayRefer(node, twin.node)) {
            Header copy = header.sharing(Kind.COPY, twin.node.name);
            writeEmpty(copy);
            tar.addSums(copy, twin.digest, stamp(node), null);
        } else {
            stored = writeFile(header, node);
        }
        if (identity != null) {
            linkedNames.putIfAbsent(identity, node.name);
        }
        observer.done(node.text(), firstName == null ? header.size() : 0);
        if (!status.equals(found.status) || (stored != null && !node.isUnchanged())) {
            throw new IOException("changed while it was being archived; the archive has it as it was read");
        }
        return stored == null ? twin : new Twin(node, stored);
    }

    /**
     * A file that changes while it is read gets other times, so this stamp is never met again. That does not hold for
     * one that has changed only just before, within the same tick.
     */
    private long stamp(Node node) {
        return (withStamps && !node.isRefreshed) ? Stamps.of(node.status) : 0;
    }

    /** Writes a folder once more, ahead of its files, unless it is as open as one that a tar makes by itself. */
    void announce(Node folder) throws IOException {
        Header header;
        try {
            header = headers.of(folder);
        } catch (IOException e) {
            // Its other header will report this.
            header = new Header(folder.name, Kind.FOLDER, 0, Owner.UNKNOWN, folder.status.modified(), 0, "");
        }
        // bsdtar gives a default list only to a folder that it makes from a header.
        if ((header.mode() & OPEN_FOLDER) != OPEN_FOLDER
                || !header.extras().defaults().isEmpty()) {
            // Its owner must be able to fill it.
            Header early = (header.mode() & 0700) == 0700 ? header : header.with(header.mode() | 0700, Extras.NONE);
            tar.beginMember(early);
            tar.endMember(early);
        }
    }

    private Header header(Node node) throws IOException {
        try {
            return headers.of(node);
        } catch (IOException e) {
            Header header = headers.withoutExtras(node);
            if (node.isUnchanged()) {
                observer.fault(
                        node.text(),
                        new IOException(
                                "archived as private and without its extended attributes: " + Reasons.of(e), e));
            }
            return header;
        }
    }

    /** Other tars make a hard link of a reference, which must not open the file to anybody new. */
    private static boolean mayRefer(Node copy, Node twin) {
        Status one = copy.status;
        Status other = twin.status;
        try {
            return one.links() == 1
                    && one.hasRightsOf(other)
                    && ExtendedAttributes.read(copy.path()).equals(ExtendedAttributes.read(twin.path()))
                    && Files.mismatch(copy.path(), twin.path()) < 0
                    && copy.isUnchanged()
                    && twin.isUnchanged();
        } catch (IOException e) {
            return false;
        }
    }

    private void writeEmpty(Header header) {
        toArchive(() -> {
            tar.beginMember(header);
            tar.endMember(header);
        });
    }

    /** The first bytes are read before the header is written, so that most faults leave no trace in the tar. */
    private Digest writeFile(Header header, Node node) throws IOException {
        Matching.Kept kept = node.kept;
        long start = kept == null ? 0 : kept.source().size();
        MessageDigest hash = kept == null ? Digest.begin() : Objects.requireNonNull(kept.hash());
        try (FileChannel file = node.openRefreshed()) {
            InputStream in = Channels.newInputStream(file.position(start));
            long rest = header.size() - start;
            int count = read(in, rest);
            toArchive(kept == null ? () -> tar.beginMember(header) : () -> tar.beginMember(header, kept.source()));
            try {
                for (; count > 0; count = read(in, rest)) {
                    int length = count;
                    toArchive(() -> tar.write(buffer, length));
                    hash.update(buffer, 0, count);
                    rest -= count;
                    advanced += count;
                    observer.advance(count);
                }
            } catch (IOException e) {
                Interrupts.check();
                toArchive(() -> tar.endMember(header.torn()));
                throw e;
            }
            toArchive(() -> tar.endMember(header));
            Digest digest = Digest.of(hash);
            tar.addSums(header, digest, stamp(node), node.sketch);
            return digest;
        }
    }

    private int read(InputStream in, long rest) throws IOException {
        int wanted = (int) Math.min(rest, buffer.length);
        if (in.readNBytes(buffer, 0, wanted) < wanted) {
            throw new IOException("shrank while it was being archived");
        }
        return wanted;
    }

    private static void toArchive(Writing writing) {
        try {
            writing.write();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
