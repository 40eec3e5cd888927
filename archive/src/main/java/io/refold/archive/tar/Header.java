package io.refold.archive.tar;

import java.time.Instant;

/**
 * What an archive says of one member. Names are <em>raw</em>: a char for each byte.
 *
 * @param name with no slash at its end
 * @param mode the twelve permission bits
 * @param size of a file or a copy, and otherwise 0
 * @param link what a link or a copy leads to, and otherwise empty
 */
public record Header(String name, Kind kind, int mode, Owner owner, Instant modified, long size, String link) {
    public static final int MODE_BITS = 07777;

    /** Returns the same member as one that shares the bytes of another. */
    public Header sharing(Kind how, String source) {
        return new Header(name, how, mode, owner, modified, how == Kind.COPY ? size : 0, source);
    }

    /** Returns the same member with the bytes, or the target, of the one that it shares with. */
    public Header becoming(Header source) {
        return new Header(name, source.kind, mode, owner, modified, source.size, source.link);
    }

    public Header torn() {
        return new Header(name, Kind.TORN, mode, owner, modified, size, link);
    }

    /** Returns how many bytes follow the header in the tar, with their padding. */
    public long dataLength() {
        return kind.hasData() ? Pax.padded(size) : 0;
    }
}
