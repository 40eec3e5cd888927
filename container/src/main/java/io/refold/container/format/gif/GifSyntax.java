package io.refold.container.format.gif;

import io.refold.container.bytes.Slice;

/** The parts of GIF's grammar that both directions need. */
public final class GifSyntax {
    public static final int EXTENSION = 0x21;
    public static final int IMAGE = 0x2C;
    public static final int TRAILER = 0x3B;

    /** The signature and the screen's descriptor. */
    public static final int HEADER_LENGTH = 13;

    /** Where in the header the flags are that announce the global palette. */
    public static final int HEADER_FLAGS = 10;

    /** An image's descriptor, which ends with the flags that announce its own palette. */
    public static final int DESCRIPTOR_LENGTH = 10;

    private static final int GRAPHIC_CONTROL = 0xF9;
    private static final int CONTROL_LENGTH = 8;

    private GifSyntax() {}

    public static int paletteLength(int flags) {
        return (flags & 0x80) == 0 ? 0 : 6 << (flags & 7);
    }

    /** Returns the place after the empty sub-block that ends a chain, or -1 if that is beyond the limit. */
    public static int skipSubBlocks(byte[] bytes, int from, int limit) {
        int at = from;
        while (at < limit && bytes[at] != 0) {
            at += 1 + (bytes[at] & 0xFF);
        }
        return at < limit ? at + 1 : -1;
    }

    /** Returns the flags and, above them, the transparent index of the last control among extensions, or else 0. */
    public static int control(Slice extensions) {
        byte[] bytes = extensions.array();
        int control = 0;
        for (int at = extensions.offset(); at >= 0 && at + CONTROL_LENGTH <= extensions.end(); ) {
            if (bytes[at] != EXTENSION) {
                at++;
                continue;
            } else if ((bytes[at + 1] & 0xFF) == GRAPHIC_CONTROL) {
                control = (bytes[at + 3] & 0xFF) | ((bytes[at + 6] & 0xFF) << Byte.SIZE);
            }
            at = skipSubBlocks(bytes, at + 2, extensions.end());
        }
        return control;
    }
}
