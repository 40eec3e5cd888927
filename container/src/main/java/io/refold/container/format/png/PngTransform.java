package io.refold.container.format.png;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;
import java.util.zip.CRC32;

/** A run of PNG chunks, without their lengths and CRCs. Their data is in the recipe if small, else in the payload. */
public final class PngTransform implements Transform {
    public static final PngTransform INSTANCE = new PngTransform();
    public static final Slice SIGNATURE = Slice.of(new byte[] {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'});

    /** The bytes of a chunk besides its data. */
    public static final int FRAME = 12;

    /** The forms of a record, above the five bits of its type's number. */
    public static final int INLINE = 0;

    public static final int RUN = 0x20;
    public static final int REST = 0x40;
    public static final int BARE = 0x60;
    public static final int FILE_START = 0x80;

    private static final int TYPE_MASK = 0x1F;

    private PngTransform() {}

    @Override
    public int id() {
        return 10;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        ByteSource recipe = new ByteSource(parts.recipe());
        ByteSource payload = new ByteSource(parts.payload());
        int at = 0;
        while (recipe.remaining() > 0) {
            int head = recipe.get();
            if (head == FILE_START) {
                at = put(SIGNATURE, output, at);
            } else if (head == BARE) {
                at = put(payload.rest(), output, at);
            } else if (head < BARE) {
                at = putChunks(head, recipe, payload, output, at);
            } else {
                throw Refusal.unknown("PNG record", head);
            }
        }
        if (at != output.length || payload.remaining() > 0) {
            throw Refusal.damaged("PNG chunks do not add up to their length");
        }
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of("png", "", new ByteSource(recipe).get() != FILE_START);
    }

    private static int putChunks(int head, ByteSource recipe, ByteSource payload, byte[] output, int start) {
        int number = head & TYPE_MASK;
        int form = head - number;
        int type = number == 0 ? Integer.reverseBytes(recipe.getIntLe()) : ChunkTypes.type(number);
        if (form == INLINE) {
            return putChunk(type, -1, recipe.takeCounted(), output, start);
        }
        long sequence = type == ChunkTypes.FDAT ? recipe.getVarint() & 0xFFFF_FFFFL : -1;
        int size = form == RUN ? recipe.getVarint(output.length) : payload.remaining();
        int count = form == RUN ? recipe.getVarint(output.length) : 1;
        int at = start;
        for (int i = 0; i < count; i++) {
            at = putChunk(type, sequence < 0 ? -1 : sequence + i, payload.take(size), output, at);
        }
        return at;
    }

    /** Writes a chunk whose data begins with a sequence number, unless that is negative. */
    private static int putChunk(int type, long sequence, Slice data, byte[] output, int at) {
        int prefix = sequence < 0 ? 0 : Integer.BYTES;
        requireRoom((long) FRAME + prefix + data.length(), output, at);
        int length = prefix + data.length();
        Bytes.putIntBe(output, at, length);
        Bytes.putIntBe(output, at + 4, type);
        if (prefix > 0) {
            Bytes.putIntBe(output, at + 8, (int) sequence);
        }
        data.copyTo(output, at + 8 + prefix);
        Bytes.putIntBe(output, at + 8 + length, new Slice(output, at + 4, 4 + length).sum(new CRC32()));
        return at + FRAME + length;
    }

    private static int put(Slice bytes, byte[] output, int at) {
        requireRoom(bytes.length(), output, at);
        bytes.copyTo(output, at);
        return at + bytes.length();
    }

    private static void requireRoom(long length, byte[] output, int at) {
        if (length > output.length - at) {
            throw Refusal.damaged("PNG chunks run past their length");
        }
    }
}
