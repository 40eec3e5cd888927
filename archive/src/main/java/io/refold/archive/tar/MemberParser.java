package io.refold.archive.tar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.tar.TarUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads one member of any tar: its header, and then its bytes. A parser for each member lets the caller leap over
 * data, and over damage.
 *
 * <p>It adds to Commons Compress what untrusted input and raw names need: it checks each record's sum, bounds chains
 * of headers, and listens in on extended records before they are decoded as UTF-8.
 */
public final class MemberParser extends TarArchiveInputStream {
    private static final int MAX_HEADERS = 8;

    /** Commons Compress recurses for each run of a sparse file that one read covers. */
    private static final int SPARSE_READ = 1024;

    private static final List<String> INHERITED = List.of("mtime", "uid", "gid", "uname", "gname");

    private final StringBuilder local = new StringBuilder();
    private final StringBuilder global = new StringBuilder();
    private final Runnable recordEnded;
    private byte @Nullable [] first;
    private int headers;

    /**
     * Starts at a header.
     *
     * @param first its first record
     * @param rest what follows that
     * @param recordEnded called after each further record of the header; the data follows the last
     */
    public MemberParser(byte[] first, InputStream rest, Runnable recordEnded) {
        super(rest, Pax.RECORD, ISO_8859_1.name());
        this.first = first;
        this.recordEnded = recordEnded;
    }

    public static boolean isHeader(byte[] record) {
        try {
            return TarUtils.verifyCheckSum(record);
        } catch (IllegalArgumentException notOctal) {
            return false;
        }
    }

    /** Returns the header, or null for one that stands for no member. Updates the values of global headers. */
    public @Nullable Header header(Map<String, String> inherited) throws IOException {
        try {
            TarArchiveEntry entry = getNextEntry();
            if (entry == null) {
                throw new MalformedArchiveException("the tar ends within a header");
            }
            inherited.putAll(Pax.values(global.toString()));
            inherited.keySet().retainAll(INHERITED);
            Map<String, String> values = new HashMap<>(inherited);
            values.putAll(Pax.values(local.toString()));
            values.values().removeIf(String::isEmpty);
            for (String keyword : inherited.keySet()) {
                if (values.containsKey(keyword)) {
                    entry.addPaxHeader(keyword, values.get(keyword));
                }
            }
            return entry.getLinkFlag() == 'V' ? null : header(entry, values);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new MalformedArchiveException("a header of the tar is malformed", e);
        }
    }

    /** Returns how many bytes of the tar follow the header, without their padding. */
    public long storedLength() {
        return getCurrentEntry().getLinkFlag() == TarConstants.LF_DIR
                ? 0
                : getCurrentEntry().getSize();
    }

    @Override
    public @Nullable TarArchiveEntry getNextEntry() throws IOException {
        if (++headers > MAX_HEADERS) {
            throw new MalformedArchiveException("a member of the tar has too many headers");
        }
        TarArchiveEntry entry = super.getNextEntry();
        if (entry != null && !entry.isCheckSumOK()) {
            throw new MalformedArchiveException("a header of the tar has a wrong checksum");
        }
        return entry;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        TarArchiveEntry entry = getCurrentEntry();
        int count = super.read(bytes, offset, entry.isSparse() ? Math.min(length, SPARSE_READ) : length);
        if (count > 0 && (entry.isPaxHeader() || entry.isGlobalPaxHeader())) {
            (entry.isPaxHeader() ? local : global).append(new String(bytes, offset, count, ISO_8859_1));
        }
        return count;
    }

    @Override
    protected byte @Nullable [] readRecord() throws IOException {
        byte[] record = first;
        first = null;
        if (record == null) {
            record = super.readRecord();
            recordEnded.run();
        }
        return record;
    }

    private static Header header(TarArchiveEntry entry, Map<String, String> values) throws IOException {
        Kind kind = kind(entry);
        long size = kind == Kind.FILE ? entry.getRealSize() : 0;
        String comment = values.getOrDefault("comment", "");
        if (kind == Kind.HARD_LINK && comment.startsWith(Pax.COPY_COMMENT)) {
            kind = Kind.COPY;
            size = Long.parseLong(comment.substring(Pax.COPY_COMMENT.length()));
        }
        if (size < 0) {
            throw new MalformedArchiveException("a member of the tar has a negative size");
        }
        String name = values.getOrDefault("GNU.sparse.name", values.getOrDefault("path", entry.getName()));
        int end = name.length();
        while (end > 1 && name.charAt(end - 1) == '/') {
            end--;
        }
        Owner owner = new Owner(
                entry.getLongUserId() & 0xFFFFFFFFL,
                entry.getLongGroupId() & 0xFFFFFFFFL,
                values.getOrDefault("uname", entry.getUserName()),
                values.getOrDefault("gname", entry.getGroupName()));
        boolean links = kind.sharesData() || kind == Kind.SYMBOLIC_LINK;
        return new Header(
                name.substring(0, end),
                kind,
                entry.getMode() & Header.MODE_BITS,
                owner,
                entry.getLastModifiedTime().toInstant(),
                size,
                links ? values.getOrDefault("linkpath", entry.getLinkName()) : "");
    }

    /** POSIX has an unknown type read as a file. */
    private static Kind kind(TarArchiveEntry entry) throws IOException {
        if (entry.getLinkFlag() == TarConstants.LF_MULTIVOLUME) {
            throw new MalformedArchiveException("the tar continues another volume; use tar");
        }
        for (Kind kind : Kind.values()) {
            if (kind != Kind.FILE && kind != Kind.TORN && kind.typeFlag == entry.getLinkFlag()) {
                return kind;
            }
        }
        return entry.isDirectory() ? Kind.FOLDER : Kind.FILE;
    }
}
