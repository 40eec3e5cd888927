package io.refold.archive.tar;

import io.refold.Refold;
import io.refold.RefoldException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;

/** Reads the {@link Sums} in an index, one for each member that {@link Sums#areKeptFor has them}, in their order. */
public final class SumsReader {
    private static final int ALL_FLAGS = Sums.AS_BEFORE | Sums.HAS_CRCS | Sums.HAS_STAMP | Sums.HAS_SKETCH;

    private final ByteBuffer records;

    private @Nullable Digest previous;
    private int inherited;
    private int restOfRun;

    public SumsReader(ByteBuffer records) {
        this.records = records;
    }

    /** Returns null for an index that has none, as release 1.1 wrote it, or those of a later release. */
    public static @Nullable SumsReader of(byte[] index) throws IOException {
        byte[] note;
        try (SeekableInMemoryByteChannel pages =
                new SeekableInMemoryByteChannel(Arrays.copyOfRange(index, Index.startOfPages(index), index.length))) {
            // The index is in memory already, so a limit would protect nobody.
            note = Refold.readNote(pages, Index.OPTIONS.withMemoryLimit((32 << 20) + (4L * index.length)));
        } catch (RefoldException e) {
            return null;
        }
        return (note.length == 0 || Byte.toUnsignedInt(note[0]) > Sums.INHERITED)
                ? null
                : new SumsReader(ByteBuffer.wrap(note));
    }

    public Sums next() throws IOException {
        try {
            return restOfRun > 0 ? inherit() : record(records.get());
        } catch (BufferUnderflowException e) {
            throw malformed();
        }
    }

    private Sums record(int flags) throws IOException {
        if (flags == Sums.INHERITED) {
            inherited = records.getInt();
            restOfRun = records.getInt();
            return inherit();
        }
        Digest digest = (flags & Sums.AS_BEFORE) == 0 ? Digest.read(records) : previous;
        if (digest == null || (flags & ~ALL_FLAGS) != 0) {
            throw malformed();
        }
        previous = digest;
        return new Sums.Own(
                digest,
                (flags & Sums.HAS_CRCS) == 0 ? null : new Sums.Crcs(records.getInt(), records.getInt()),
                (flags & Sums.HAS_STAMP) == 0 ? 0 : records.getLong(),
                (flags & Sums.HAS_SKETCH) == 0 ? null : new Sketch(records));
    }

    private Sums inherit() throws IOException {
        if (inherited < 0 || restOfRun <= 0) {
            throw malformed();
        }
        restOfRun--;
        return new Sums.Inherited(inherited++);
    }

    private static IOException malformed() {
        return new MalformedArchiveException("the checksums in the index of members are malformed");
    }
}
