package io.refold.archive.tar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.tar.TarUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads the headers of any tar as GNU tar does, a member at a time, so that the caller can leap over data and damage.
 * The stream of Commons Compress will not do: it decodes names and values as text, and misreads sparse files.
 */
public final class MemberParser {
    private static final int MAX_HEADERS = 8;

    /** For the long names and the extended headers of one member together. */
    private static final int MAX_TEXT = 8 << 20;

    /** Far enough from overflow for offsets to be added. */
    private static final long MAX_SIZE = Long.MAX_VALUE / 4;

    private static final List<String> INHERITED = List.of("mtime", "uid", "gid", "uname", "gname");

    private final Map<String, String> inherited = new HashMap<>();

    /**
     * What the headers of a member say.
     *
     * @param header null if they stand for no member, or for one that cannot be made out
     * @param stored how many bytes follow them, without their padding
     * @param claimed the size that they give a member which has no data. Most writers then leave none, but some do
     * @param fault what is wrong with them, if the next member can be found all the same
     */
    public record Parsed(
            @Nullable Header header,
            long stored,
            long claimed,
            @Nullable SparseMap map,
            @Nullable String fault) {}

    public static boolean isHeader(byte[] record) {
        try {
            return TarUtils.verifyCheckSum(record);
        } catch (IllegalArgumentException notOctal) {
            return false;
        }
    }

    /** Reads on from a header's first record, and leaves the stream at the member's data. */
    public Parsed parse(byte[] first, InputStream rest) throws IOException {
        ExtendedHeader extended = new ExtendedHeader(inherited);
        Ustar ustar = new Ustar(first);
        long room = MAX_TEXT;
        for (int headers = 1; "LKxXg".indexOf(ustar.typeFlag()) >= 0; headers++) {
            require(headers < MAX_HEADERS, "has too many headers");
            require(ustar.size() >= 0 && ustar.size() <= room, "has too long a header");
            room -= ustar.size();
            String text = new String(read(rest, (int) Pax.padded(ustar.size())), 0, (int) ustar.size(), ISO_8859_1);
            switch (ustar.typeFlag()) {
                case 'L' -> extended.values.putIfAbsent("path", text);
                case 'K' -> extended.values.putIfAbsent("linkpath", text);
                default -> extended.add(text);
            }
            if (ustar.typeFlag() == 'g') {
                inherited.putAll(extended.values);
                inherited.keySet().retainAll(INHERITED);
                if (headers == 1) {
                    // It may be all that the tar holds.
                    return new Parsed(null, 0, 0, null, null);
                }
            }
            ustar = new Ustar(read(rest, Pax.RECORD));
            require(isHeader(ustar.record()), "has a header with a wrong checksum");
        }
        return member(ustar, extended, rest);
    }

    private static Parsed member(Ustar ustar, ExtendedHeader extended, InputStream rest) throws IOException {
        long size = extended.number("size", ustar.size());
        require(size >= 0 && size <= MAX_SIZE, "has an impossible size");
        Header header = header(ustar, extended, size);
        String fault = extended.malformed ? "has a malformed extended header" : null;
        if (ustar.typeFlag() == 'V' || ustar.typeFlag() == 'M') {
            return new Parsed(null, size, 0, null, ustar.typeFlag() == 'V' ? null : "continues another volume");
        } else if (ustar.typeFlag() == 'D') {
            // A folder of an incremental dump, whose data lists what it held.
            return new Parsed(header, size, 0, null, fault);
        } else if (header.kind() != Kind.FILE) {
            return new Parsed(header, 0, size, null, fault);
        }
        long stored = size;
        long whole = extended.number("GNU.sparse.realsize", extended.number("GNU.sparse.size", Ustar.MALFORMED));
        if (ustar.typeFlag() == 'S') {
            whole = ustar.sparseSize();
            for (boolean more = ustar.addRuns(extended.runs, false); more; ) {
                more = new Ustar(read(rest, Pax.RECORD)).addRuns(extended.runs, true);
            }
        } else if (extended.values.containsKey("GNU.sparse.major")) {
            stored -= readRuns(rest, size, extended.runs);
        } else if (whole == Ustar.MALFORMED) {
            return new Parsed(header, size, 0, null, fault);
        }
        return (whole >= 0 && fault == null && extended.runs.fits(whole, stored))
                ? new Parsed(header(ustar, extended, whole), stored, 0, extended.runs, null)
                : new Parsed(null, Math.max(stored, 0), 0, null, "is sparse, with a malformed or too long a map");
    }

    /** In GNU's format 1.0 the data begins with lines of numbers, the first a count. Returns how much they take. */
    private static long readRuns(InputStream rest, long size, SparseMap map) throws IOException {
        StringBuilder line = new StringBuilder();
        long taken = 0;
        long wanted = 1;
        for (long lines = 0; lines < wanted; taken += Pax.RECORD) {
            require(taken < size && line.length() < Pax.RECORD, "is sparse, with a malformed map");
            for (byte octet : read(rest, Pax.RECORD)) {
                if (octet != '\n') {
                    line.append((char) octet);
                } else if (lines < wanted) {
                    long number = ExtendedHeader.number(line.toString(), 0, line.length());
                    line.setLength(0);
                    if (lines++ == 0) {
                        wanted += 2 * Math.min(number, MAX_SIZE);
                    } else {
                        map.add(number);
                    }
                }
            }
        }
        return taken;
    }

    private static Header header(Ustar ustar, ExtendedHeader extended, long size) {
        String name = extended.text("GNU.sparse.name", extended.text("path", ustar.name()));
        Kind kind = kind(ustar.typeFlag(), name);
        String comment = extended.text("comment", "");
        long copied = (kind == Kind.HARD_LINK && comment.startsWith(Pax.COPY_COMMENT))
                ? ExtendedHeader.number(comment, Pax.COPY_COMMENT.length(), comment.length())
                : -1;
        int end = name.length();
        while (end > 1 && name.charAt(end - 1) == '/') {
            end--;
        }
        return new Header(
                name.substring(0, end),
                copied >= 0 ? Kind.COPY : kind,
                ustar.mode() < 0 ? 0700 : (int) ustar.mode() & Header.MODE_BITS,
                new Owner(
                        id(extended.number("uid", ustar.userId())),
                        id(extended.number("gid", ustar.groupId())),
                        extended.text("uname", ustar.user()),
                        extended.text("gname", ustar.group())),
                extended.time(ustar.seconds()),
                kind == Kind.FILE ? size : Math.max(copied, 0),
                (kind == Kind.HARD_LINK || kind == Kind.SYMBOLIC_LINK) ? extended.text("linkpath", ustar.link()) : "",
                Extras.of(extended.values, kind.isDevice() ? ustar.device() : 0));
    }

    /** An impossible number must not wrap round to root's. */
    private static long id(long number) {
        return number < 0 ? AccessList.NO_ID : Math.min(number, AccessList.NO_ID);
    }

    /** POSIX has an unknown type read as a file. The oldest tars mark a folder only by a slash. */
    private static Kind kind(byte typeFlag, String name) {
        for (Kind kind : Kind.values()) {
            if (!kind.hasData() && kind.typeFlag == typeFlag) {
                return kind;
            }
        }
        return (typeFlag == 'D' || name.endsWith("/")) ? Kind.FOLDER : Kind.FILE;
    }

    private static byte[] read(InputStream rest, int length) throws IOException {
        byte[] bytes = rest.readNBytes(length);
        require(bytes.length == length, "ends within its header");
        return bytes;
    }

    private static void require(boolean condition, String fault) throws MalformedArchiveException {
        if (!condition) {
            throw new MalformedArchiveException("a member of the tar " + fault);
        }
    }
}
