package io.refold.container.format.pdf.page.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.format.pdf.page.PageTransform;
import io.refold.container.scan.Backend;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;

/** Reads a stream that may hold a page's operators, for as long as marking makes it clearly shorter. */
public final class PageReader implements Reader {
    /** A shorter stream does not pay for a step. */
    private static final int MIN_LENGTH = 200;

    @Override
    public Progress read(Layer layer) {
        int segmentSize = layer.settings().segmentSize();
        if (layer.shouldWaitFor(segmentSize)) {
            return Progress.STARVED;
        } else if (layer.available() < MIN_LENGTH) {
            return Progress.DONE;
        }
        Slice page = layer.peek(0, Math.min(layer.available(), segmentSize));
        // The context mixer reads the selectors where they stand, and level 0 keeps a page's bytes together.
        boolean inColumns = layer.settings().compresses() && layer.settings().backend() != Backend.MIXING;
        PageMarker marker = new PageMarker(page, inColumns ? PageTransform.IN_COLUMNS : PageTransform.IN_RECIPE);
        if (marker.length() > page.length() - page.length() / 16) {
            return Progress.DONE;
        }
        layer.openStage(PageReader::passUnscanned);
        Outcome outcome = marker.outcome();
        layer.emit(page.length(), marker.payload(), bench -> outcome);
        return Progress.AGAIN;
    }

    private static Progress passUnscanned(Layer layer) {
        layer.literal(layer.available());
        return layer.canGrow() ? Progress.STARVED : Progress.DONE;
    }
}
