package io.refold.archive.read;

import io.refold.archive.files.Interrupts;
import io.refold.archive.tar.Entry;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.MalformedArchiveException;
import io.refold.archive.tar.MemberParser;
import io.refold.archive.tar.Pax;
import io.refold.archive.tar.SparseMap;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The members as the tar's own headers give them.
 *
 * <p>The position is always that of a record. After a loss or a malformed header it is {@code adrift}, and goes on at the
 * next record whose checksum makes it a header. Names count as lost unless the loss lies wholly in the zeros that have
 * {@code ended} the tar. As in tar, a malformed header costs only its member: the first is thrown after the last member.
 */
final class ScannedMembers implements Members {
    private static final byte[] ZEROS = new byte[Pax.RECORD];

    private final ArchiveFile file;
    private final Original original;
    private final MemberParser parser = new MemberParser();
    private final byte[] record = new byte[Pax.RECORD];
    private MemberParser.@Nullable Parsed parsed;
    private @Nullable Entry latest;
    private @Nullable MalformedArchiveException fault;
    private long position;

    /** Up to here may lie the data of a member that should have none. */
    private long claimedEnd;

    private boolean begun;
    private boolean adrift;
    private boolean afterLoss;
    private boolean ended;

    ScannedMembers(ArchiveFile file, Original original) {
        this.file = file;
        this.original = original;
    }

    @Override
    public @Nullable Entry next() throws IOException {
        latest = null;
        while (latest == null && position < Long.MAX_VALUE) {
            try {
                if (!findHeader()) {
                    break;
                }
                readHeader();
            } catch (LostException lost) {
                position = lost.end == Long.MAX_VALUE ? lost.end : Pax.padded(lost.end);
                adrift = true;
                afterLoss = true;
                file.namesLost |= !ended;
            }
        }
        if (latest == null && fault != null) {
            throw fault;
        }
        return latest;
    }

    @Override
    public @Nullable Entry confirm() {
        return latest;
    }

    /** Returns the plainly stored member whose headers begin exactly here, if there is one. */
    @Nullable
    Entry at(long start) throws IOException {
        goTo(start);
        if (readRecord() == Pax.RECORD && MemberParser.isHeader(record)) {
            readHeader();
        }
        return (fault == null && parsed != null && parsed.map() == null) ? latest : null;
    }

    /** Makes the pass go on from the start of a member. */
    void goTo(long start) {
        position = start;
        claimedEnd = 0;
        begun = start > 0;
        adrift = false;
        latest = null;
        fault = null;
    }

    @Override
    public InputStream content() {
        Entry entry = Objects.requireNonNull(latest);
        SparseMap map = Objects.requireNonNull(parsed).map();
        InputStream stored = original.from(entry.offset(), entry.offset() + parsed.stored());
        return map == null ? stored : map.fill(stored, entry.header().size());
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
                file.namesLost |= afterLoss;
                begun = true;
                adrift = false;
                afterLoss = false;
                ended = false;
                return true;
            } else if (count == Pax.RECORD && position < claimedEnd) {
                ended = Arrays.equals(record, ZEROS);
            } else if (count == Pax.RECORD && (adrift || Arrays.equals(record, ZEROS))) {
                ended = true;
            } else if (adrift || (begun && (ended || count == 0)) || (ended && count == 0)) {
                return false;
            } else if (begun) {
                note(new MalformedArchiveException("the tar has no header at byte " + position));
                adrift = true;
                if (count < Pax.RECORD) {
                    return false;
                }
            } else {
                throw new MalformedArchiveException("holds no tar");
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

    private void readHeader() throws IOException {
        long start = position;
        Original.Cursor rest = original.from(start + Pax.RECORD, Long.MAX_VALUE);
        try {
            parsed = parser.parse(record, rest);
        } catch (MalformedArchiveException e) {
            note(e);
            position = rest.position & -Pax.RECORD;
            adrift = true;
            return;
        }
        if (parsed.fault() != null) {
            note(new MalformedArchiveException("the member at byte " + start + " of the tar " + parsed.fault()));
        }
        Header header = parsed.header();
        latest = header == null ? null : new Entry(header, rest.position);
        position = Pax.padded(rest.position + parsed.stored());
        claimedEnd = position + parsed.claimed();
    }

    private void note(MalformedArchiveException another) {
        fault = fault == null ? another : fault;
    }
}
