package io.refold.container.format.png.scan;

import io.refold.container.bytes.Bytes;
import io.refold.container.format.png.ChunkTypes;
import io.refold.container.format.png.PngTransform;
import io.refold.container.scan.Layer;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** What a chunk's header claims. */
record Chunk(int length, int type) {
    static final int HEADER = 8;

    private static final int ZTXT = 0x7A545874;
    private static final int ITXT = 0x69545874;
    private static final int ICCP = 0x69434350;

    /** A full palette; longer data may hide something. */
    private static final int MAX_PLAIN = 768;

    /** A shorter zlib stream gains nothing by being unfolded. */
    private static final int MAX_COMPRESSED = 128;

    /** Reads the header {@code skip} bytes after the layer's position, or returns null if there is none. */
    static @Nullable Chunk at(Layer layer, int skip) {
        if (layer.available() - skip < HEADER) {
            return null;
        }
        int at = layer.position() + skip;
        for (int i = 4; i < HEADER; i++) {
            int letter = layer.bytes()[at + i] | 0x20;
            if (letter < 'a' || letter > 'z') {
                return null;
            }
        }
        int length = Bytes.intBe(layer.bytes(), at);
        return length < 0 ? null : new Chunk(length, Bytes.intBe(layer.bytes(), at + 4));
    }

    /** Like {@link #at}, but text does not pass, since its first byte would claim more than 256 MiB. */
    static boolean isLikelyAt(Layer layer, int skip) {
        Chunk chunk = at(layer, skip);
        return chunk != null && chunk.length < 1 << 28;
    }

    long fullLength() {
        return (long) PngTransform.FRAME + length;
    }

    /** Tells whether all of the chunk is there, with the right CRC. */
    boolean isIntact(Layer layer, int skip) {
        return fullLength() <= layer.available() - skip
                && layer.peek(skip + 4, 4 + length).sum(new CRC32())
                        == Bytes.intBe(layer.bytes(), layer.position() + skip + HEADER + length);
    }

    boolean holdsImage() {
        return (type == ChunkTypes.IDAT || type == ChunkTypes.FDAT) && length > prefixLength();
    }

    /** Returns how many bytes of the data are a frame's sequence number. */
    int prefixLength() {
        return type == ChunkTypes.FDAT ? Integer.BYTES : 0;
    }

    /** Tells whether the data should be looked into, and not just kept in the recipe. */
    boolean isPayload() {
        return holdsImage() || length > (type == ZTXT || type == ITXT || type == ICCP ? MAX_COMPRESSED : MAX_PLAIN);
    }
}
