package io.refold.container.format.pdf.scan;

import io.refold.Feature;
import io.refold.container.bytes.Bytes;
import io.refold.container.format.deflate.ZlibTransform;
import io.refold.container.format.deflate.scan.DeflateReader;
import io.refold.container.format.deflate.scan.ZlibWrapper;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import org.jspecify.annotations.Nullable;

/** Reads a stream that its dictionary calls Flate, if it begins like one. */
final class FlateReader implements Reader {
    private final Reader deflate;
    private boolean checked;

    FlateReader(@Nullable Reader content) {
        deflate = DeflateReader.nested(ZlibWrapper.ANNOUNCED, content);
    }

    @Override
    public Progress read(Layer layer) {
        if (!checked) {
            if (layer.shouldWaitFor(ZlibTransform.HEADER)) {
                return Progress.STARVED;
            } else if (layer.available() < ZlibTransform.HEADER
                    || !layer.settings().uses(Feature.ZLIB)) {
                return Progress.DONE;
            } else if (!isZlibHeader(Bytes.shortBe(layer.bytes(), layer.position()))) {
                layer.leaveAlone(0, ZlibWrapper.ANNOUNCED.format(), "no valid DEFLATE data");
                return Progress.DONE;
            }
            checked = true;
        }
        return deflate.read(layer);
    }

    static boolean isZlibHeader(int header) {
        return (header & 0x8F20) == 0x0800 && header % 31 == 0;
    }
}
