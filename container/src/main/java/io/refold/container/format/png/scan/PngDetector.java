package io.refold.container.format.png.scan;

import io.refold.Feature;
import io.refold.container.format.png.PngTransform;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import org.jspecify.annotations.Nullable;

/** Finds PNG and APNG files. */
public final class PngDetector implements Detector {
    @Override
    public Feature feature() {
        return Feature.PNG;
    }

    @Override
    public int[] signatures() {
        return new int[] {0x8950};
    }

    /** The first chunk must be sound, since programs that handle PNG hold the bare signature too. */
    @Override
    public @Nullable Reader detect(Layer layer) {
        int length = PngTransform.SIGNATURE.length();
        if (layer.available() < length + PngTransform.FRAME
                || !layer.peek(0, length).sameBytes(PngTransform.SIGNATURE)) {
            return null;
        }
        Chunk first = Chunk.at(layer, length);
        return first != null && first.length() < 32 && first.isIntact(layer, length) ? new PngReader() : null;
    }
}
