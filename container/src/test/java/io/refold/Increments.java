package io.refold;

import io.refold.internal.IncrementBase;
import io.refold.internal.IncrementWriter;
import io.refold.internal.IncrementWriter.Place;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.zip.CRC32;

/** Writes an increment, and beside it the original that it should restore to. */
public final class Increments {
    public final ByteArrayOutputStream original = new ByteArrayOutputStream();

    private final ByteArrayOutputStream packed = new ByteArrayOutputStream();
    private final byte[] old;
    private final IncrementWriter writer;

    public Increments(byte[] old, RefoldOptions based) throws IOException {
        this.old = old;
        writer = IncrementBase.of(based).newIncrement(packed, 64 << 20);
    }

    public Increments copy(int start, int end) throws IOException {
        writer.copy(place(start), place(end));
        original.write(old, start, end - start);
        return this;
    }

    public Increments spell(byte[] bytes) throws IOException {
        writer.spell(bytes);
        original.write(bytes);
        return this;
    }

    /** Returns whether the range fitted in memory. */
    public boolean like(int start, int end, byte[] bytes) throws IOException {
        writer.expect(new long[] {start}, new long[] {end});
        writer.resembleNothing();
        boolean whole = writer.resemble(0, bytes.length);
        writer.stream().write(bytes);
        original.write(bytes);
        return whole;
    }

    public Increments fresh(byte[] bytes) throws IOException {
        writer.resembleNothing();
        writer.stream().write(bytes);
        original.write(bytes);
        return this;
    }

    public IncrementWriter writer() {
        return writer;
    }

    public byte[] finish() throws IOException {
        writer.stream().close();
        return packed.toByteArray();
    }

    public Place place(int offset) {
        CRC32 crc = new CRC32();
        crc.update(old, 0, offset);
        return new Place(offset, (int) crc.getValue());
    }
}
