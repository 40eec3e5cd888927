package io.refold.archive.create;

import io.refold.archive.files.Interrupts;
import io.refold.archive.tar.Digest;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the files whose bytes the base has, all of them or all but an end that was added. */
final class Matching {
    /** A start this long is worth copying however much has been added to it. */
    private static final long LONG_START = 1 << 20;

    /**
     * Bytes of a file that the base has.
     *
     * @param hash has had those bytes, if the file goes on after them
     */
    record Kept(Stored source, @Nullable MessageDigest hash) {}

    /** The files that have {@link Node#kept} bytes, in the order of those in the base. */
    final List<Node> kept = new ArrayList<>();

    final List<Node> others = new ArrayList<>();

    /** The members of the base that are no copies. */
    final List<Stored> withData;

    private final Lookup byName;
    private final Lookup byStamp;
    private final Lookup bySize;
    private final Lookup byDigest;
    private final ByteBuffer buffer = ByteBuffer.allocate(128 << 10);

    /** Files are read only if their stamps are not to be trusted or are new, and their sizes leave a doubt. */
    Matching(List<Node> files, Catalog catalog, boolean trustsStamps) throws IOException {
        withData =
                catalog.files.stream().filter(file -> file.dataStart() != null).toList();
        byName = new Lookup(catalog.files, Stored::nameHash);
        byStamp = new Lookup(trustsStamps ? catalog.files : List.of(), Stored::stamp);
        bySize = new Lookup(withData, Stored::size);
        byDigest = new Lookup(withData, file -> file.digest().first());
        for (Node file : files) {
            Interrupts.check();
            file.kept = find(file, trustsStamps);
            (file.kept == null ? others : kept).add(file);
        }
        // A file comes before its copies, so that it can follow its own header.
        kept.sort(Comparator.<Node>comparingInt(file -> source(file).number())
                .thenComparing(file -> source(file).nameHash() != Stored.hash(file.name)));
    }

    /** Returns the member that holds what the base has under a file's name. */
    @Nullable
    Stored older(Node file) {
        return holder(byName.find(Stored.hash(file.name)));
    }

    private static Stored source(Node file) {
        return Objects.requireNonNull(file.kept).source;
    }

    private @Nullable Kept find(Node file, boolean trustsStamps) throws IOException {
        long stamp = trustsStamps ? Stamps.of(file.status) : 0;
        Stored stamped = byName.find(Stored.hash(file.name));
        if (stamped == null || stamped.stamp() != stamp) {
            stamped = Stamps.isUnique(file.status) ? byStamp.find(stamp) : null;
        }
        Stored same = stamp == 0 ? null : holder(stamped);
        if (same != null && same.size() == file.status.size()) {
            return new Kept(same, null);
        }
        try {
            return compare(file, older(file));
        } catch (IOException e) {
            // Archiving the file will run into the same fault, and report it.
            Interrupts.check();
            return null;
        }
    }

    private @Nullable Kept compare(Node file, @Nullable Stored older) throws IOException {
        long size = file.status.size();
        boolean mayBeWhole = bySize.find(size) != null;
        boolean mayHaveGrown =
                older != null && older.size() < size && older.size() >= Math.min(size / 2 + 1, LONG_START);
        if (!mayBeWhole && !mayHaveGrown) {
            return null;
        }
        Kept found = null;
        MessageDigest hash = Digest.begin();
        try (FileChannel in = file.open()) {
            if (older != null && mayHaveGrown) {
                readUpTo(in, older.size(), hash);
                found = Digest.of(Digest.copy(hash)).equals(older.digest()) ? new Kept(older, Digest.copy(hash)) : null;
            }
            if (mayBeWhole) {
                readUpTo(in, size, hash);
                Digest digest = Digest.of(hash);
                Stored same = (older != null && older.digest().equals(digest)) ? older : holder(digest);
                found = (same == null || same.size() != size) ? found : new Kept(same, null);
            }
        }
        return found;
    }

    private void readUpTo(FileChannel in, long end, MessageDigest hash) throws IOException {
        for (long rest = end - in.position(); rest > 0; ) {
            int count = in.read(buffer.clear().limit((int) Math.min(rest, buffer.capacity())));
            if (count < 0) {
                throw Node.changed();
            }
            hash.update(buffer.flip());
            rest -= count;
        }
    }

    /** Returns the member itself, unless it is a copy. */
    private @Nullable Stored holder(@Nullable Stored member) {
        return (member == null || member.dataStart() != null) ? member : holder(member.digest());
    }

    private @Nullable Stored holder(Digest digest) {
        Stored found = byDigest.find(digest.first());
        return (found != null && found.digest().equals(digest)) ? found : null;
    }
}
