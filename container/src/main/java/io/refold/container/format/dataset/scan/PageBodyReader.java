package io.refold.container.format.dataset.scan;

import io.refold.Feature;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Bytes;
import io.refold.container.format.deflate.scan.GzipDetector;
import io.refold.container.format.snappy.scan.SnappyReader;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Effort;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Settings;
import org.jspecify.annotations.Nullable;

/** Tells how a Parquet page is compressed, and has its values read. */
final class PageBodyReader implements Reader {
    private final PageHeader page;
    private @Nullable Reader body;

    PageBodyReader(PageHeader page) {
        this.page = page;
    }

    @Override
    public Progress read(Layer layer) {
        if (body == null) {
            if (layer.shouldWaitFor(Detector.LOOKAHEAD)) {
                return Progress.STARVED;
            }
            body = open(layer);
        }
        return body == null ? Progress.DONE : body.read(layer);
    }

    private @Nullable Reader open(Layer layer) {
        Settings settings = layer.settings();
        int stored = page.storedLength() - page.levelsLength();
        int plain = page.plainLength() - page.levelsLength();
        Reader values = settings.affords(Effort.REWRITING) ? new ValuesReader(page, plain) : null;
        byte[] snappyStart = new ByteSink().putVarint(plain).toArray();
        if (Bytes.startsWith(layer.bytes(), layer.position(), layer.limit(), snappyStart) && plain > 0) {
            return settings.uses(Feature.SNAPPY) ? new SnappyReader(0, stored, values) : null;
        }
        Reader gzip = settings.uses(Feature.GZIP) ? GzipDetector.reader(layer, values) : null;
        return gzip == null && stored == plain ? values : gzip;
    }
}
