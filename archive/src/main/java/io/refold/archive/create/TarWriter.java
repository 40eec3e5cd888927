package io.refold.archive.create;

import io.refold.RefoldOutputStream;
import io.refold.archive.tar.Entry;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.IndexWriter;
import io.refold.archive.tar.Pax;
import java.io.IOException;

/** Writes a tar into a packed file, and its index beside it. */
final class TarWriter {
    private static final byte[] ZEROS = new byte[64 << 10];

    private final RefoldOutputStream out;
    private final IndexWriter index = new IndexWriter();
    private long position;
    private long frameStart;
    private long dataStart;

    TarWriter(RefoldOutputStream out) {
        this.out = out;
    }

    void beginMember(Header header) throws IOException {
        byte[] records = Pax.spell(header);
        write(records, records.length);
        dataStart = position;
    }

    void write(byte[] bytes, int length) throws IOException {
        out.write(bytes, 0, length);
        position += length;
    }

    /** Pads the data to the length that was announced. The index gets this header, which may know better. */
    void endMember(Header header) throws IOException {
        for (long end = dataStart + header.dataLength(); position < end; ) {
            write(ZEROS, (int) Math.min(end - position, ZEROS.length));
        }
        index.add(new Entry(header, dataStart));
    }

    long frameLength() {
        return position - frameStart;
    }

    void endFrame() throws IOException {
        out.endFrame();
        frameStart = position;
    }

    /**
     * Two records of zeros end a tar. The first shows a reader that no member is lost with the last frame. The index
     * shares that frame only with the second and the padding, so that no damage costs both it and a member.
     */
    void finish() throws IOException {
        write(ZEROS, Pax.RECORD);
        endFrame();
        write(ZEROS, Pax.BLOCK - (int) (position % Pax.BLOCK));
        out.finish(index.finish(position));
    }
}
