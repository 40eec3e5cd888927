package io.refold.archive.tar;

import java.time.Instant;
import java.util.StringJoiner;

/**
 * What an archive says of one member. Names are <em>raw</em>: a char for each byte.
 *
 * @param name with no slash at its end
 * @param mode the twelve permission bits
 * @param size of a file or a copy, and otherwise 0
 * @param link what a link or a copy leads to, and otherwise empty
 */
public record Header(
        String name, Kind kind, int mode, Owner owner, Instant modified, long size, String link, Extras extras) {
    public static final int MODE_BITS = 07777;

    /** Makes a header as the index has it. */
    public Header(String name, Kind kind, int mode, Owner owner, Instant modified, long size, String link) {
        this(name, kind, mode, owner, modified, size, link, Extras.NONE);
    }

    /** Returns the one spelling of a name: without slashes and dots that say nothing, and so never absolute. */
    public static String plain(String name) {
        StringJoiner parts = new StringJoiner("/");
        for (String part : name.split("/", -1)) {
            if (!part.isEmpty() && !part.equals(".")) {
                parts.add(part);
            }
        }
        return parts.toString();
    }

    /** Returns the same member as one that shares the bytes of another. A hard link has that one's extras too. */
    public Header sharing(Kind how, String source) {
        boolean copy = how == Kind.COPY;
        return new Header(name, how, mode, owner, modified, copy ? size : 0, source, copy ? extras : Extras.NONE);
    }

    /** Returns the same member with the bytes, or the target, of the one that it shares with. */
    public Header becoming(Header source) {
        Header file = kind == Kind.COPY ? this : source;
        return new Header(
                name, source.kind, file.mode, file.owner, file.modified, source.size, source.link, file.extras);
    }

    public Header torn() {
        return new Header(name, Kind.TORN, mode, owner, modified, size, link, extras);
    }

    public Header with(int newMode, Extras newExtras) {
        return new Header(name, kind, newMode, owner, modified, size, link, newExtras);
    }

    /** Returns how many bytes follow the header in the tar, with their padding. */
    public long dataLength() {
        return kind.hasData() ? Pax.padded(size) : 0;
    }
}
