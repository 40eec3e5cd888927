package io.refold.container.format.deflate.scan;

import io.refold.Feature;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Effort;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Settings;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds DEFLATE streams that have no wrapper, in any container: disk images, DICOM, databases and installers. Such
 * streams are often the pieces of one whole, so the plain texts of neighbours are joined and scanned together.
 */
public final class HeaderlessDetector implements Detector.Searching {
    /** Whoever switches one of these off wants its streams left folded, and the search would find them all the same. */
    private static final Set<Feature> NEEDED = EnumSet.of(
            Feature.RAW_DEFLATE,
            Feature.GZIP,
            Feature.ZLIB,
            Feature.ZIP,
            Feature.DEFLATE64,
            Feature.PNG,
            Feature.AVRO,
            Feature.ORC);

    /** Room between neighbours for a length and a checksum, but not for the header of a format that has a reader. */
    private static final int MAX_GAP = 9;

    @Override
    public Feature feature() {
        return Feature.RAW_DEFLATE;
    }

    @Override
    public boolean isWanted(Settings settings) {
        return settings.affords(Effort.HEADERLESS_STREAMS)
                && settings.features().containsAll(NEEDED);
    }

    @Override
    public int[] signatures() {
        return new int[0];
    }

    @Override
    public int search(byte[] bytes, int from, int to, int limit) {
        return DynamicHeaders.find(bytes, from, to, limit);
    }

    @Override
    public Reader detect(Layer layer) {
        return new Neighbours();
    }

    private static final class Neighbours implements Reader {
        private @Nullable Reader stream;
        private boolean any;
        private long start;

        @Override
        public Progress read(Layer layer) {
            if (stream == null) {
                if (layer.shouldWaitFor(LOOKAHEAD)) {
                    return Progress.STARVED;
                }
                stream = open(layer);
            }
            Progress progress = stream.read(layer);
            if (progress != Progress.DONE || layer.offset() == start) {
                return progress;
            }
            stream = null;
            any = true;
            return Progress.AGAIN;
        }

        /** Without a header nearby, a short stream with fixed codes may still begin where the last one ended. */
        private Reader open(Layer layer) {
            int at = layer.position();
            int gap = DynamicHeaders.find(layer.bytes(), at, at + MAX_GAP + 1, layer.limit()) - at;
            boolean found = gap <= MAX_GAP;
            layer.literal(found ? gap : 0);
            start = layer.offset();
            if (!any) {
                layer.openChild(null);
            }
            return DeflateReader.joined(found ? RawDeflate.FOUND : RawDeflate.HOPED_FOR);
        }
    }
}
