package io.refold.container.format.font.scan;

import io.refold.Feature;
import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.Bytes;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds Type 1 fonts by their first line: font files, and fonts in PostScript or in unfiltered PDF streams. */
public final class Type1Detector implements Detector {
    private static final List<byte[]> FIRST_LINES =
            List.of(Ascii.of("%!PS-AdobeFont"), Ascii.of("%!FontType1"), Ascii.of("%!PS-Adobe-3.0 Resource-Font"));

    @Override
    public Feature feature() {
        return Feature.PDF;
    }

    @Override
    public int[] signatures() {
        return new int[] {('%' << 8) | '!'};
    }

    @Override
    public @Nullable Reader detect(Layer layer) {
        for (byte[] line : FIRST_LINES) {
            if (Bytes.startsWith(layer.bytes(), layer.position(), layer.limit(), line)) {
                return new Type1Reader();
            }
        }
        return null;
    }
}
