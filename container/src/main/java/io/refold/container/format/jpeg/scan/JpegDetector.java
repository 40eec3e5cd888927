package io.refold.container.format.jpeg.scan;

import io.refold.Feature;
import io.refold.container.format.jpeg.JpegTransform;
import io.refold.container.format.jpeg.syntax.MarkerParser;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Magic;
import io.refold.container.scan.Reader;
import org.jspecify.annotations.Nullable;

/** Finds JPEG images. Their headers go one layer down, where thumbnails are found in turn. */
public final class JpegDetector implements Detector {
    /** Fewer coded bytes than this cannot pay for a step. */
    static final int MIN_SCAN_BYTES = 64;
    /** Parsing a segment takes about as long as searching this many bytes. */
    private static final int STEP_COST = 4;

    @Override
    public Feature feature() {
        return Feature.JPEG;
    }

    @Override
    public int[] signatures() {
        return new int[] {0xFF00 | MarkerParser.START_OF_IMAGE};
    }

    @Override
    public @Nullable Reader detect(Layer layer) {
        byte[] bytes = layer.bytes();
        int at = layer.position();
        boolean markerFollows =
                layer.available() > MIN_SCAN_BYTES && bytes[at + 2] == -1 && (bytes[at + 3] & 0xC0) == 0xC0;
        return markerFollows ? new AnyProcess() : null;
    }

    /** Only the frame header tells a lossless image from others, and much may come before it. */
    private static final class AnyProcess implements Reader {
        private @Nullable Reader lossless;

        @Override
        public Progress read(Layer layer) {
            if (lossless == null) {
                EndFinder finder = new EndFinder(layer.peek(0, layer.available()));
                if (!finder.reason().equals(MarkerParser.OTHER_PROCESS) || !LosslessReader.isWanted(layer.settings())) {
                    return readBlocks(layer, finder);
                }
                layer.waste((long) STEP_COST * finder.steps());
                lossless = LosslessReader.alone();
            }
            return lossless.read(layer);
        }
    }

    /** Returns where another file begins in the last scan of an image that lacks its end marker, or -1. */
    private static int nextFile(Layer layer, Image image) {
        Image.Extent last = image.scans().get(image.scans().size() - 1);
        return image.bytes().end() > last.end()
                ? -1
                : Magic.nextFile(layer, last.scan().start() - layer.position(), last.end() - layer.position());
    }

    private static Reader.Progress readBlocks(Layer layer, EndFinder first) {
        EndFinder finder = first;
        if (finder.mayGoOn() && layer.canGrow()) {
            return Reader.Progress.STARVED;
        }
        Image whole = finder.image();
        int next = whole == null ? -1 : nextFile(layer, whole);
        if (whole != null && next >= 0) {
            layer.waste((STEP_COST * (long) finder.steps()) + whole.bytes().length() - next);
            finder = new EndFinder(layer.peek(0, next));
        }
        Image image = finder.image();
        if (image != null && image.scanBytes() >= MIN_SCAN_BYTES) {
            layer.waste((long) STEP_COST * finder.vainSteps());
            layer.openChild(null);
            layer.emit(image.bytes().length(), image.payload(), bench -> JpegJob.run(image, bench));
            if (next < 0 && finder.mayGoOn() && !layer.isWhole()) {
                layer.leaveAlone(0, JpegTransform.FORMAT, "the rest is over the memory limit");
            }
            return Reader.Progress.DONE;
        }
        layer.waste((long) STEP_COST * finder.steps());
        if (!finder.reason().isEmpty()) {
            layer.leaveAlone(0, JpegTransform.FORMAT, finder.reason());
        }
        return Reader.Progress.DONE;
    }
}
