package io.refold.container.format.png.scan;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.deflate.scan.DeflateReader;
import io.refold.container.format.deflate.scan.RawDeflate;
import io.refold.container.format.deflate.scan.ZlibWrapper;
import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.pixels.Geometry.Layout;
import io.refold.container.format.pixels.scan.RowsReader;
import io.refold.container.format.png.ChunkTypes;
import io.refold.container.scan.Reader;

/** What the chunks so far say about the next image or frame. Nothing here has to be true. */
final class ImageHeader {
    /** Marks Apple's variant, whose image data is DEFLATE without zlib's wrapper. */
    private static final int CGBI = 0x43674249;

    private static final int IHDR_LENGTH = 13;
    private static final int FCTL_LENGTH = 26;
    private static final int[] COMPONENTS = {1, 0, 3, 1, 2, 0, 4, 0};

    private int width;
    private int height;
    private int bits;
    private int components;
    private boolean interlaced;
    private boolean raw;

    void note(int type, Slice data) {
        byte[] bytes = data.array();
        int at = data.offset();
        if (type == ChunkTypes.IHDR && data.length() == IHDR_LENGTH) {
            noteSize(bytes, at);
            bits = bytes[at + 8];
            components = COMPONENTS[bytes[at + 9] & 7];
            interlaced = bytes[at + 12] != 0;
        } else if (type == ChunkTypes.FCTL && data.length() == FCTL_LENGTH) {
            noteSize(bytes, at + 4);
        }
        raw |= type == CGBI;
    }

    /** Returns a reader for the image data. */
    Reader reader() {
        Geometry geometry =
                new Geometry(width, height, components, bits, interlaced ? Layout.INTERLACED : Layout.FILTERED);
        return DeflateReader.nested(raw ? RawDeflate.INSTANCE : ZlibWrapper.ANNOUNCED, new RowsReader(geometry));
    }

    private void noteSize(byte[] bytes, int at) {
        width = Bytes.intBe(bytes, at);
        height = Bytes.intBe(bytes, at + 4);
    }
}
