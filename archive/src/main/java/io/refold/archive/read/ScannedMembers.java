package io.refold.archive.read;

import io.refold.archive.files.Interrupts;
import io.refold.archive.tar.Entry;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.MalformedArchiveException;
import io.refold.archive.tar.MemberParser;
import io.refold.archive.tar.Pax;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The members as the tar's own headers give them.
 *
 * <p>The position is always that of a record. After a loss it is {@code adrift}, and goes on at the next record whose
 * checksum makes it a header. Names count as lost unless the loss lies wholly in the zeros that have {@code ended} the
 * tar.
 */
final class ScannedMembers implements Members {
    /** For all the records of one header together, with long names and the map of a sparse file. */
    private static final int MAX_HEADER = 8 << 20;

    private static final byte[] ZEROS = new byte[Pax.RECORD];

    private final ArchiveFile file;
    private final Original original;
    private final Map<String, String> inherited = new HashMap<>();
    private final byte[] record = new byte[Pax.RECORD];
    private @Nullable MemberParser parser;
    private long position;
    private long dataStart;
    private boolean adrift;
    private boolean ended;

    ScannedMembers(ArchiveFile file) {
        this.file = file;
        original = new Original(file, null);
    }

    @Override
    public @Nullable Entry next() throws IOException {
        while (position < Long.MAX_VALUE) {
            try {
                if (!findHeader()) {
                    return null;
                }
                Header header = readHeader();
                if (header != null) {
                    return new Entry(header, dataStart);
                }
            } catch (LostException lost) {
                position = lost.end == Long.MAX_VALUE ? lost.end : Pax.padded(lost.end);
                adrift = true;
                file.namesLost |= !ended;
            }
        }
        return null;
    }

    @Override
    public InputStream content() {
        return Objects.requireNonNull(parser);
    }

    @Override
    public void checkRest() throws IOException {
        original.checkRest();
    }

    @Override
    public void close() throws IOException {
        original.close();
    }

    /** Zeros end a tar, but another may follow them, as when archives are joined. */
    private boolean findHeader() throws IOException {
        for (; ; position += Pax.RECORD) {
            Interrupts.check();
            int count = readRecord();
            if (count == Pax.RECORD && MemberParser.isHeader(record)) {
                file.namesLost |= adrift;
                adrift = false;
                ended = false;
                return true;
            } else if (count == Pax.RECORD && (adrift || Arrays.equals(record, ZEROS))) {
                ended = true;
            } else if (adrift || (parser != null && (ended || count == 0)) || (ended && count == 0)) {
                return false;
            } else {
                throw new MalformedArchiveException(
                        parser == null ? "holds no tar" : "the tar has no header at byte " + position);
            }
        }
    }

    private int readRecord() throws IOException {
        int filled = 0;
        for (int count = 0; count >= 0 && filled < Pax.RECORD; filled += Math.max(count, 0)) {
            count = original.read(position + filled, record, filled, Pax.RECORD - filled);
        }
        return filled;
    }

    private @Nullable Header readHeader() throws IOException {
        dataStart = position + Pax.RECORD;
        Original.Cursor rest = original.from(dataStart, dataStart + MAX_HEADER);
        MemberParser member = new MemberParser(record, rest, () -> dataStart = rest.position);
        parser = member;
        Header header = member.header(inherited);
        if (member.storedLength() > Long.MAX_VALUE / 2) {
            throw Original.cutShort();
        }
        rest.limit = dataStart + member.storedLength();
        position = Pax.padded(rest.limit);
        return header;
    }
}
