package io.refold.archive.create;

import io.refold.RefoldOptions;
import io.refold.RefoldOutputStream;
import io.refold.archive.tar.Digest;
import io.refold.archive.tar.Entry;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.IndexWriter;
import io.refold.archive.tar.Pax;
import io.refold.archive.tar.Sketch;
import io.refold.archive.tar.Sums;
import io.refold.internal.IncrementWriter;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Writes a tar into a packed file, and its index beside it. In an increment, parts of the tar are the base's. */
final class TarWriter {
    private static final byte[] ZEROS = new byte[64 << 10];

    /** So few bytes after a copy are not worth unfolding, which would take frames of their own. */
    private static final int MOST_SPELLED = 64 << 10;

    private final RefoldOutputStream out;
    private final @Nullable IncrementWriter increment;
    private final IndexWriter index = new IndexWriter();

    /** Of all the tar so far, unless this is an increment. */
    private final CRC32 crc = new CRC32();

    private long position;
    private long frameStart;
    private long dataStart;
    private int crcBeforeData;
    private int crcAfterData;
    private boolean amongCopies;

    TarWriter(RefoldOutputStream out, @Nullable IncrementWriter increment) {
        this.out = out;
        this.increment = increment;
    }

    void beginMember(Header header) throws IOException {
        amongCopies &= header.dataLength() == 0;
        byte[] records = Pax.spell(header);
        write(records, records.length);
        dataStart = position;
        crcBeforeData = (int) crc.getValue();
    }

    /** Begins a member whose data begin with all those of a member of the base, and writes those. */
    void beginMember(Header header, Stored source) throws IOException {
        IncrementWriter copier = Objects.requireNonNull(increment);
        byte[] records = Pax.spell(header);
        if (source.hasHeader(header, records)) {
            copier.copy(Objects.requireNonNull(source.headerStart()), source.start());
        } else {
            copier.spell(records);
        }
        boolean whole = source.size() == header.size();
        copier.copy(source.start(), whole ? source.paddedEnd() : source.end());
        dataStart = position + records.length;
        position = dataStart + (whole ? header.dataLength() : source.size());
        amongCopies = header.size() - source.size() <= MOST_SPELLED;
    }

    void write(byte[] bytes, int length) throws IOException {
        if (amongCopies) {
            Objects.requireNonNull(increment).spell(Arrays.copyOf(bytes, length));
        } else {
            out.write(bytes, 0, length);
        }
        crc.update(bytes, 0, length);
        position += length;
    }

    /** Pads the data to the length that was announced. The index gets this header, which may know better. */
    void endMember(Header header) throws IOException {
        crcAfterData = (int) crc.getValue();
        for (long end = dataStart + header.dataLength(); position < end; ) {
            write(ZEROS, (int) Math.min(end - position, ZEROS.length));
        }
        index.add(new Entry(header, dataStart));
    }

    /** Gives the index the sums of the member that has just ended. No increment is a base, so it needs only digests. */
    void addSums(Header header, Digest digest, long stamp, @Nullable Sketch sketch) {
        Sums.Crcs crcs = header.kind().hasData() ? new Sums.Crcs(crcBeforeData, crcAfterData) : null;
        index.add(increment == null ? new Sums.Own(digest, crcs, stamp, sketch) : new Sums.Own(digest, null, 0, null));
    }

    void inheritSums(Stored source) {
        index.add(new Sums.Inherited(source.number()));
    }

    long frameLength() {
        return position - frameStart;
    }

    void endFrame() throws IOException {
        out.endFrame();
        frameStart = position;
        amongCopies = false;
    }

    /**
     * Two records of zeros end a tar. The first shows a reader that no member is lost with the last frame. The index
     * shares that frame only with the second and the padding, so that no damage costs both it and a member.
     */
    void finish(RefoldOptions options) throws IOException {
        write(ZEROS, Pax.RECORD);
        endFrame();
        write(ZEROS, Pax.BLOCK - (int) (position % Pax.BLOCK));
        out.finish(index.finish(position, options));
    }
}
