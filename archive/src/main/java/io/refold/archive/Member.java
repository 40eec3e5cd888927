package io.refold.archive;

import io.refold.archive.files.RawNames;
import io.refold.archive.tar.Entry;
import io.refold.archive.tar.Header;
import java.time.Instant;
import java.util.Optional;

/**
 * A file, folder or link in an {@link Archive}. Immutable.
 *
 * <p>Names are UTF-8. A byte that does not decode stands as the lone surrogate U+DC00 plus its value.
 */
public final class Member {
    /** What a member is. Later releases may add constants. */
    public enum Type {
        /** A regular file. */
        FILE,
        /** A folder. */
        FOLDER,
        /** A symbolic link. */
        SYMBOLIC_LINK,
        /** Another name of an earlier member. */
        HARD_LINK,
        /** A FIFO or a device. */
        SPECIAL
    }

    final Entry entry;

    Member(Entry entry) {
        this.entry = entry;
    }

    /** {@return its name, with slashes between the parts and none at the end; a stranger's may be absolute or hold ".."} */
    public String name() {
        return RawNames.text(entry.header().name());
    }

    /** {@return what it is} */
    public Type type() {
        return switch (entry.header().kind()) {
            case FILE, COPY, TORN -> Type.FILE;
            case FOLDER -> Type.FOLDER;
            case SYMBOLIC_LINK -> Type.SYMBOLIC_LINK;
            case HARD_LINK -> Type.HARD_LINK;
            case FIFO, CHARACTER_DEVICE, BLOCK_DEVICE -> Type.SPECIAL;
        };
    }

    /** {@return the length of a file, and 0 for anything else} */
    public long size() {
        return entry.header().size();
    }

    /** {@return its twelve permission bits, as for chmod} */
    public int mode() {
        return entry.header().mode();
    }

    /** {@return when it was last modified} */
    public Instant modified() {
        return entry.header().modified();
    }

    /** {@return what a symbolic link leads to, or the member that a hard link is another name of} */
    public Optional<String> link() {
        Header header = entry.header();
        return type() == Type.SYMBOLIC_LINK || type() == Type.HARD_LINK
                ? Optional.of(RawNames.text(header.link()))
                : Optional.empty();
    }

    @Override
    public String toString() {
        return name();
    }
}
