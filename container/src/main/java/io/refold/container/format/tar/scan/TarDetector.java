package io.refold.container.format.tar.scan;

import io.refold.Feature;
import io.refold.container.format.tar.TarLayout;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import org.jspecify.annotations.Nullable;

/** Finds tar archives. They have no signature at their start, so only the starts of files are tried. */
public final class TarDetector implements Detector {
    @Override
    public Feature feature() {
        return Feature.TAR;
    }

    @Override
    public int[] signatures() {
        return new int[0];
    }

    @Override
    public boolean triesFileStarts() {
        return true;
    }

    @Override
    public @Nullable Reader detect(Layer layer) {
        boolean found = layer.available() >= TarLayout.BLOCK && TarLayout.isHeader(layer.bytes(), layer.position());
        return found ? new TarReader() : null;
    }
}
