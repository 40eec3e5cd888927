package io.refold.container.format.dataset.scan;

import io.refold.Feature;
import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.Bytes;
import io.refold.container.format.dataset.OrcTransform;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import org.jspecify.annotations.Nullable;

/** Finds ORC files. Their three letters are common, so only the starts of files are tried. */
public final class OrcDetector implements Detector {
    private static final byte[] MAGIC = Ascii.of("ORC");

    /** The top byte of the header of a chunk of 256 KiB. Text has no such byte, and first chunks are short. */
    private static final int MAX_FIRST_TOP = 8;

    @Override
    public Feature feature() {
        return Feature.ORC;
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
        int top = layer.position() + MAGIC.length + OrcTransform.HEADER - 1;
        boolean found = top < layer.limit()
                && Bytes.startsWith(layer.bytes(), layer.position(), top, MAGIC)
                && (layer.bytes()[top] & 0xFF) <= MAX_FIRST_TOP;
        return found ? new OrcReader(MAGIC.length) : null;
    }
}
