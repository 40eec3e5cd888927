package io.refold.container.format.deflate.scan;

import io.refold.Feature;
import io.refold.container.format.numbers.scan.Hdf5Detector;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds zlib streams of any window size. Those that need a preset dictionary have other signatures. */
public final class ZlibDetector implements Detector {
    private static final int SHORTEST_STREAM = 8;
    private static final int PRESET_DICTIONARY = 0x20;

    @Override
    public Feature feature() {
        return Feature.ZLIB;
    }

    @Override
    public int[] signatures() {
        int[] signatures = new int[64];
        int count = 0;
        for (int method = 0x08; method <= 0x78; method += 0x10) {
            for (int header = (method * 256 + 30) / 31 * 31; header >> 8 == method; header += 31) {
                if ((header & PRESET_DICTIONARY) == 0) {
                    signatures[count++] = header;
                }
            }
        }
        return Arrays.copyOf(signatures, count);
    }

    @Override
    public @Nullable Reader detect(Layer layer) {
        return layer.available() >= SHORTEST_STREAM
                ? DeflateReader.nested(ZlibWrapper.FOUND, Hdf5Detector.chunkReader(layer))
                : null;
    }
}
