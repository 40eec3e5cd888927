package io.refold.container.format.jpeg.scan;

import io.refold.Feature;
import io.refold.container.bytes.Bytes;
import io.refold.container.format.jpeg.DicomFragmentTransform;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;
import org.jspecify.annotations.Nullable;

/** Finds a JPEG that a DICOM file has cut into fragments, and joins them. One that is in one piece needs no help. */
public final class DicomDetector implements Detector {
    private static final int HEADER = 8;
    private static final int START_OF_IMAGE = 0xFFD8;
    private static final int END_OF_IMAGE = 0xFFD9;

    @Override
    public Feature feature() {
        return Feature.DICOM;
    }

    @Override
    public int[] signatures() {
        return new int[] {0xFEFF};
    }

    @Override
    public @Nullable Reader detect(Layer layer) {
        boolean found = fragmentLength(layer, 0) >= 4
                && layer.available() >= HEADER + 2
                && Bytes.shortBe(layer.bytes(), layer.position() + HEADER) == START_OF_IMAGE;
        return found ? new FragmentReader() : null;
    }

    /** Returns the length of the fragment that begins after so many bytes, or -1 if none does that could be held. */
    private static int fragmentLength(Layer layer, int skip) {
        int at = layer.position() + skip;
        if (layer.available() - skip < HEADER || Bytes.intLe(layer.bytes(), at) != DicomFragmentTransform.ITEM) {
            return -1;
        }
        int length = Bytes.intLe(layer.bytes(), at + Integer.BYTES);
        return length > 0 && length <= layer.settings().maxLookahead() / 4 ? length : -1;
    }

    private static final class FragmentReader implements Reader {
        private boolean started;

        @Override
        public Progress read(Layer layer) {
            int length = fragmentLength(layer, 0);
            if (layer.shouldWaitFor(length < 0 ? HEADER : length + (2L * HEADER))) {
                return Progress.STARVED;
            } else if (length < 0 || length > layer.available() - HEADER) {
                return Progress.DONE;
            } else if (!started) {
                if (endsImage(layer, HEADER + length) || fragmentLength(layer, HEADER + length) < 0) {
                    return Progress.DONE;
                }
                layer.openChild(null);
            }
            byte[] recipe = {(byte) (started ? 1 : 0)};
            layer.emit(
                    HEADER + length,
                    layer.peek(HEADER, length),
                    bench -> Outcome.unfolded(DicomFragmentTransform.INSTANCE, recipe, new byte[0]));
            started = true;
            return Progress.AGAIN;
        }

        /** A fragment's length is even, so one byte may follow the marker. */
        private static boolean endsImage(Layer layer, int length) {
            int end = layer.position() + length;
            return Bytes.shortBe(layer.bytes(), end - 2) == END_OF_IMAGE
                    || Bytes.shortBe(layer.bytes(), end - 3) == END_OF_IMAGE;
        }
    }
}
