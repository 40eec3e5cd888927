package io.refold.container.format.font.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.format.font.FontTransform;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;

/** Reads a {@code glyf} table, a segment at a time. A glyph that is cut in two passes through. */
final class GlyphsReader implements Reader {
    private long rest;

    GlyphsReader(long length) {
        rest = length;
    }

    @Override
    public Progress read(Layer layer) {
        long wanted = Math.min(rest, Math.min(layer.settings().segmentSize(), FontTransform.MAX_LENGTH));
        if (layer.shouldWaitFor(wanted)) {
            return Progress.STARVED;
        }
        Slice bytes = layer.peek(0, (int) Math.min(wanted, layer.available()));
        if (bytes.length() < FontJob.MIN_LENGTH) {
            return Progress.DONE;
        }
        layer.emit(bytes.length(), new FontJob(FontTransform.GLYPHS, bytes, () -> GlyphFinder.survey(bytes)));
        rest -= bytes.length();
        return Progress.AGAIN;
    }
}
