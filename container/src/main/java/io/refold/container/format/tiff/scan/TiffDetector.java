package io.refold.container.format.tiff.scan;

import io.refold.Feature;
import io.refold.container.bytes.Bytes;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import org.jspecify.annotations.Nullable;

/** Finds TIFF and BigTIFF files of either byte order. */
public final class TiffDetector implements Detector {
    private static final int CLASSIC = 42;
    private static final int BIG = 43;
    private static final int SHORTEST = 64;

    @Override
    public Feature feature() {
        return Feature.TIFF;
    }

    @Override
    public int[] signatures() {
        return new int[] {('I' << 8) | 'I', ('M' << 8) | 'M'};
    }

    @Override
    public @Nullable Reader detect(Layer layer) {
        if (layer.available() < SHORTEST) {
            return null;
        }
        byte[] bytes = layer.bytes();
        int at = layer.position();
        boolean lowFirst = bytes[at] == 'I';
        int version = lowFirst ? Bytes.shortLe(bytes, at + 2) : Bytes.shortBe(bytes, at + 2);
        if (version != CLASSIC && version != BIG) {
            return null;
        }
        TiffFile file = new TiffFile(layer.offset(), lowFirst, version == BIG ? Long.BYTES : Integer.BYTES);
        if (version == BIG && file.number(layer, 4, 2) != Long.BYTES) {
            return null;
        }
        return new DirectoryReader(file, file.number(layer, file.wordLength(), file.wordLength()));
    }
}
