package io.refold.container.format.deflate.scan;

import io.refold.Feature;
import io.refold.container.format.deflate.GzipHeader;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import org.jspecify.annotations.Nullable;

/** Finds gzip members. */
public final class GzipDetector implements Detector {
    private static final int RESERVED_FLAGS = 0xE0;

    /** The longest extra field, with room for a name and a comment. */
    private static final int MAX_HEADER = 80 << 10;

    @Override
    public Feature feature() {
        return Feature.GZIP;
    }

    @Override
    public int[] signatures() {
        return new int[] {0x1F8B};
    }

    @Override
    public @Nullable Reader detect(Layer layer) {
        return reader(layer, null);
    }

    /** Returns a reader if a member may begin at the layer's position. Its plain text goes to {@code content} first. */
    public static @Nullable Reader reader(Layer layer, @Nullable Reader content) {
        boolean plausible = layer.available() > GzipHeader.FIXED_LENGTH
                && layer.peek(0, GzipHeader.MAGIC.length()).sameBytes(GzipHeader.MAGIC)
                && (layer.bytes()[layer.position() + 3] & RESERVED_FLAGS) == 0;
        return plausible ? new MemberReader(content) : null;
    }

    private static final class MemberReader implements Reader {
        private final @Nullable Reader content;
        private @Nullable Reader stream;

        MemberReader(@Nullable Reader content) {
            this.content = content;
        }

        @Override
        public Progress read(Layer layer) {
            if (stream == null) {
                int length = GzipHeader.length(layer.peek(0, Math.min(layer.available(), MAX_HEADER)));
                if (length < 0 && layer.shouldWaitFor(MAX_HEADER)) {
                    return Progress.STARVED;
                }
                layer.waste(length < 0 ? Math.min(layer.available(), MAX_HEADER) : length);
                if (length < 0) {
                    return Progress.DONE;
                }
                stream = DeflateReader.nested(new GzipWrapper(length), content);
            }
            return stream.read(layer);
        }
    }
}
