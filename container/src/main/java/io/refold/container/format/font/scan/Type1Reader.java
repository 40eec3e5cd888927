package io.refold.container.format.font.scan;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.Bytes;
import io.refold.container.format.text.Radix;
import io.refold.container.format.text.scan.TextReader;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import org.jspecify.annotations.Nullable;

/** Reads a Type 1 font's clear text up to "eexec", and hands what follows, binary or hex, to an {@link EexecReader}. */
public final class Type1Reader implements Reader {
    private static final byte[] EEXEC = Ascii.of("currentfile eexec");
    private static final int MAX_CLEAR_TEXT = 32 << 10;

    /** A PFB file puts these two bytes and a length before its binary part. */
    private static final byte[] BINARY_SEGMENT = {(byte) 0x80, 2};

    private static final int SEGMENT_HEADER = 6;
    private static final int HEX_PROBE = 8;

    private @Nullable Reader cipher;

    @Override
    public Progress read(Layer layer) {
        if (cipher != null) {
            return cipher.read(layer);
        } else if (layer.shouldWaitFor(MAX_CLEAR_TEXT)) {
            return Progress.STARVED;
        }
        byte[] bytes = layer.bytes();
        int limit = layer.position() + Math.min(layer.available(), MAX_CLEAR_TEXT);
        int keyword = Ascii.find(bytes, layer.position(), limit, EEXEC);
        int start = keyword < 0 ? limit : Ascii.skipSpaces(bytes, keyword + EEXEC.length, limit);
        start += Bytes.startsWith(bytes, start, limit, BINARY_SEGMENT) ? SEGMENT_HEADER : 0;
        if (limit - start < HEX_PROBE) {
            layer.waste(limit - layer.position());
            return Progress.DONE;
        }
        boolean hex = Radix.HEX.skipDigits(bytes, start, start + HEX_PROBE) == start + HEX_PROBE;
        cipher = hex ? TextReader.stage(Radix.HEX, new EexecReader()) : new EexecReader();
        layer.literal(start - layer.position());
        return Progress.AGAIN;
    }
}
