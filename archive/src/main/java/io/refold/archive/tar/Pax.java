package io.refold.archive.tar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.zip.ZipEncoding;
import org.apache.commons.compress.archivers.zip.ZipEncodingHelper;

/**
 * Headers of the POSIX pax format. Commons Compress lays out the ustar records. The extended ones are spelled here,
 * because it would cut times to 100 ns and take every long name for UTF-8.
 */
public final class Pax {
    public static final int RECORD = 512;

    /** Every tar ignores a comment, where some would warn of a keyword of our own. The size follows. */
    static final String COPY_COMMENT = "refold copy, size ";

    /** What tar reads at a time. It stops after the block that holds the second record of zeros. */
    public static final int BLOCK = 20 * RECORD;

    private static final ZipEncoding RAW = ZipEncodingHelper.getZipEncoding(ISO_8859_1);

    private Pax() {}

    public static long padded(long length) {
        return (length + RECORD - 1) & -RECORD;
    }

    /** Returns the records that come before a member's data. */
    public static byte[] spell(Header header) throws IOException {
        StringBuilder extended = new StringBuilder();
        String name = header.kind() == Kind.FOLDER ? header.name() + "/" : header.name();
        TarArchiveEntry entry =
                new TarArchiveEntry(fit(extended, "path", name, TarConstants.NAMELEN), header.kind().typeFlag, true);
        Owner owner = header.owner();
        entry.setMode(header.mode());
        entry.setLinkName(fit(extended, "linkpath", header.link(), TarConstants.NAMELEN));
        entry.setUserName(fit(extended, "uname", owner.user(), TarConstants.UNAMELEN - 1));
        entry.setGroupName(fit(extended, "gname", owner.group(), TarConstants.GNAMELEN - 1));
        entry.setUserId(fit(extended, "uid", owner.userId(), TarConstants.MAXID));
        entry.setGroupId(fit(extended, "gid", owner.groupId(), TarConstants.MAXID));
        entry.setSize(fit(extended, "size", header.kind().hasData() ? header.size() : 0, TarConstants.MAXSIZE));
        long device = header.extras().device();
        entry.setDevMajor((int) (device >>> 8) & 0xFFF);
        entry.setDevMinor((int) ((device & 0xFF) | ((device >>> 12) & 0xFFF00)));
        entry.setLastModifiedTime(fit(extended, header.modified()));
        if (header.kind() == Kind.COPY) {
            add(extended, "comment", COPY_COMMENT + header.size());
        }
        if (!isUtf8(extended.toString())) {
            // Otherwise a reader would convert the names from UTF-8. The values of attributes are always bytes.
            extended.insert(0, "21 hdrcharset=BINARY\n");
        }
        header.extras().records().forEach((keyword, value) -> add(extended, keyword, value));
        ByteArrayOutputStream records = new ByteArrayOutputStream(3 * RECORD);
        if (!extended.isEmpty()) {
            // With nothing of its member in it, this record repeats and so costs next to nothing.
            TarArchiveEntry prefix = new TarArchiveEntry("PaxHeader", TarConstants.LF_PAX_EXTENDED_HEADER_LC, true);
            prefix.setModTime(0);
            prefix.setSize(extended.length());
            records.write(record(prefix));
            records.write(extended.toString().getBytes(ISO_8859_1));
            records.write(new byte[-records.size() & (RECORD - 1)]);
        }
        records.write(record(entry));
        return records.toByteArray();
    }

    private static boolean isUtf8(String raw) {
        byte[] bytes = raw.getBytes(ISO_8859_1);
        return Arrays.equals(bytes, new String(bytes, UTF_8).getBytes(UTF_8));
    }

    private static byte[] record(TarArchiveEntry entry) throws IOException {
        byte[] record = new byte[RECORD];
        entry.writeEntryHeader(record, RAW, false);
        return record;
    }

    private static String fit(StringBuilder extended, String keyword, String value, int room) {
        if (value.length() <= room) {
            return value;
        }
        add(extended, keyword, value);
        return value.substring(0, room);
    }

    private static long fit(StringBuilder extended, String keyword, long value, long most) {
        if (value <= most) {
            return value;
        }
        add(extended, keyword, Long.toString(value));
        return 0;
    }

    private static FileTime fit(StringBuilder extended, Instant time) {
        long seconds = Math.max(0, Math.min(time.getEpochSecond(), TarConstants.MAXSIZE));
        if (seconds != time.getEpochSecond() || time.getNano() != 0) {
            BigDecimal exact = BigDecimal.valueOf(time.getEpochSecond()).add(BigDecimal.valueOf(time.getNano(), 9));
            add(extended, "mtime", exact.toPlainString());
        }
        return FileTime.from(Instant.ofEpochSecond(seconds));
    }

    /** A record begins with its own length, which counts its digits. */
    private static void add(StringBuilder extended, String keyword, String value) {
        String rest = " " + keyword + "=" + value + "\n";
        int guess = rest.length() + Integer.toString(rest.length()).length();
        extended.append(rest.length() + Integer.toString(guess).length()).append(rest);
    }
}
