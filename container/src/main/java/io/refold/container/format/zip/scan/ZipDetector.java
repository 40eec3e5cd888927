package io.refold.container.format.zip.scan;

import io.refold.Feature;
import io.refold.container.bytes.Bytes;
import io.refold.container.format.zip.ZipLayout;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import org.jspecify.annotations.Nullable;

/** Finds ZIP entries and central directories by their own signatures, so prefixes and damage do not matter. */
public final class ZipDetector implements Detector {
    @Override
    public Feature feature() {
        return Feature.ZIP;
    }

    @Override
    public int[] signatures() {
        return new int[] {('P' << 8) | 'K'};
    }

    @Override
    public @Nullable Reader detect(Layer layer) {
        if (layer.available() < ZipLayout.LOCAL_FIXED) {
            return null;
        }
        return switch (Bytes.intLe(layer.bytes(), layer.position())) {
            case ZipLayout.LOCAL_SIGNATURE -> new EntryReader();
            case ZipLayout.CENTRAL_SIGNATURE -> new DirectoryReader();
            default -> null;
        };
    }
}
