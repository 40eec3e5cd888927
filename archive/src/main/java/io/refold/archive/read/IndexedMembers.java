package io.refold.archive.read;

import io.refold.archive.tar.Entry;
import io.refold.archive.tar.Extras;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.Index;
import io.refold.archive.tar.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The members as the index lists them. Nothing of the tar is restored until a member is confirmed or read. Where the two
 * disagree the tar is right, since it is what every other tool extracts.
 */
final class IndexedMembers implements Members {
    static final String DISAGREES = "the index of members disagrees with the tar";

    private final ArchiveFile file;
    private final Index index;
    private final Original original;
    private final ScannedMembers tar;
    private @Nullable Entry latest;

    /** Where the latest member's headers begin. */
    private long start;

    private long confirmedEnd;
    private boolean confirmed;
    private boolean contradicted;

    IndexedMembers(ArchiveFile file, Index index, Original original) {
        this.file = file;
        this.index = index;
        this.original = original;
        tar = new ScannedMembers(file, original);
    }

    @Override
    public @Nullable Entry next() throws IOException {
        if (contradicted) {
            return tar.next();
        }
        start = latest == null ? start : end(latest);
        latest = index.next();
        if (latest == null && confirmed && hasMember(confirmedEnd)) {
            contradict();
            return tar.next();
        }
        confirmed = false;
        return latest;
    }

    @Override
    public @Nullable Entry confirm() throws IOException {
        if (contradicted) {
            return tar.confirm();
        }
        Entry listed = Objects.requireNonNull(latest);
        Entry found;
        try {
            found = tar.at(start);
        } catch (LostException e) {
            // The damage has been noted, and the mode in the index is safe without an access list.
            confirmedEnd = end(listed);
            // A device is nothing without its number.
            return listed.header().kind().isDevice()
                    ? listed.with(listed.header().torn())
                    : listed;
        }
        if (found == null || found.offset() != listed.offset() || !agree(listed.header(), found.header())) {
            contradict();
            return null;
        }
        confirmed = true;
        confirmedEnd = end(listed);
        return listed.with(
                listed.header().with(listed.header().mode(), found.header().extras()));
    }

    @Override
    public InputStream content() {
        if (contradicted) {
            return tar.content();
        }
        Entry entry = Objects.requireNonNull(latest);
        return original.from(entry.offset(), entry.offset() + entry.header().size());
    }

    @Override
    public void checkRest() throws IOException {
        original.checkRest();
    }

    @Override
    public void close() throws IOException {
        try (original) {
            index.close();
        }
    }

    private boolean hasMember(long position) throws IOException {
        try {
            return tar.at(position) != null;
        } catch (LostException e) {
            return false;
        }
    }

    private void contradict() {
        contradicted = true;
        file.dropIndex(DISAGREES);
        tar.goTo(confirmedEnd);
    }

    /** Only the index knows that a file is torn. */
    static boolean agree(Header listed, Header found) {
        Header bare = found.with(found.mode(), Extras.NONE);
        return listed.equals((listed.kind() == Kind.TORN && found.kind() == Kind.FILE) ? bare.torn() : bare);
    }

    private static long end(Entry entry) {
        return entry.offset() + entry.header().dataLength();
    }
}
