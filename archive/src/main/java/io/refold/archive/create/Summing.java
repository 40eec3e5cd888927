package io.refold.archive.create;

import io.refold.archive.tar.Digest;
import io.refold.archive.tar.Entry;
import io.refold.archive.tar.Kind;
import io.refold.archive.tar.MalformedArchiveException;
import io.refold.archive.tar.Sketch;
import io.refold.archive.tar.Sums;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;

/** Works out the sums that an index from release 1.1 lacks, from the tar itself. Only the stamps are lost. */
final class Summing implements Closeable {
    private final InputStream tar;
    private final CRC32 crc = new CRC32();
    private final MessageDigest hash = Digest.begin();
    private final Sketcher sketcher = new Sketcher();
    private final byte[] buffer = new byte[Sketcher.SAMPLE];

    private final Map<String, Digest> byName = new HashMap<>();

    private long position;

    Summing(InputStream tar) {
        this.tar = tar;
    }

    /** The members have to come in their order. */
    Sums next(Entry entry) throws IOException {
        long size = entry.header().size();
        if (entry.header().kind() == Kind.COPY) {
            Digest source = byName.get(entry.header().link());
            if (source == null) {
                throw new MalformedArchiveException("the base has a copy of a file that it does not hold");
            }
            return new Sums.Own(source, null, 0, null);
        }
        while (position < entry.offset()) {
            read(entry.offset());
        }
        int before = (int) crc.getValue();
        Sketch sketch = null;
        for (long end = position + size; position < end; ) {
            int count = read(end);
            hash.update(buffer, 0, count);
            sketch = sketch == null ? sketch(count) : sketch;
        }
        Digest digest = Digest.of(hash);
        byName.put(entry.header().name(), digest);
        return new Sums.Own(digest, new Sums.Crcs(before, (int) crc.getValue()), 0, sketch);
    }

    @Override
    public void close() throws IOException {
        sketcher.close();
        tar.close();
    }

    private int read(long end) throws IOException {
        int count = (int) Math.min(end - position, buffer.length);
        if (tar.readNBytes(buffer, 0, count) < count) {
            throw new MalformedArchiveException("the base's tar ends within a member");
        }
        crc.update(buffer, 0, count);
        position += count;
        return count;
    }

    /** Of a file's first bytes, which is all that most sketches look at. */
    private @Nullable Sketch sketch(int count) throws IOException {
        if (count < Sketch.LEAST_SIZE) {
            return null;
        }
        try (SeekableInMemoryByteChannel start = new SeekableInMemoryByteChannel(buffer)) {
            sketcher.sketch(start, count);
        }
        return new Sketch(sketcher.bins);
    }
}
