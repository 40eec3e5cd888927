package io.refold.container.format.ole.scan;

import io.refold.Feature;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import org.jspecify.annotations.Nullable;

/**
 * Finds legacy Office files and other OLE compound files. Where sectors out of order or Excel's records cut through
 * a stream, it is put together, so that the pictures in it are found whole. Other files need no step.
 */
public final class OleDetector implements Detector {
    private static final long MAGIC = 0xE11AB1A1_E011CFD0L;

    /** Shorter chains hold no picture that is worth the step. */
    private static final int MIN_STREAM = 4096;

    /** Marks the payload of a step, in which the file's own header stands at this offset. */
    private record Reordered(long header) {}

    @Override
    public Feature feature() {
        return Feature.OLE;
    }

    @Override
    public int[] signatures() {
        return new int[] {0xD0CF};
    }

    @Override
    public @Nullable Reader detect(Layer layer) {
        if (layer.available() < CompoundFile.HEADER || Bytes.longLe(layer.bytes(), layer.position()) != MAGIC) {
            return null;
        }
        int shift = Bytes.shortLe(layer.bytes(), layer.position() + CompoundFile.SECTOR_SHIFT);
        Reordered outer = layer.attached(Reordered.class);
        boolean again = outer != null && outer.header == layer.offset();
        return (shift == 9 || shift == 12) && !again ? OleDetector::read : null;
    }

    private static Reader.Progress read(Layer layer) {
        CompoundFile file = new CompoundFile(layer.peek(0, layer.available()));
        if (file.length() <= layer.settings().maxLookahead() && layer.shouldWaitFor(file.length())) {
            return Reader.Progress.STARVED;
        } else if (file.length() > layer.available() && !layer.isWhole()) {
            layer.waste(file.work());
            layer.leaveAlone(0, "ole", "over the memory limit");
            return Reader.Progress.DONE;
        }
        Slice bytes = layer.peek(0, (int) Math.max(0, Math.min(file.length(), layer.available())));
        PieceGatherer pieces = new PieceGatherer(bytes);
        for (int[] sectors : file.chains(bytes.length())) {
            Chain chain = new Chain(bytes, sectors, file.sectorSize());
            if (chain.length() >= MIN_STREAM) {
                chain.addIfCut(pieces);
            }
        }
        int moved = pieces.finish();
        if (moved > 0 && layer.mayUnfold(bytes.length())) {
            layer.openStage(null).attach(new Reordered(moved));
            pieces.emit(layer);
        } else {
            layer.waste(file.work());
            if (moved > 0) {
                layer.leaveAlone(0, "ole", Layer.TOO_MUCH);
            }
        }
        return Reader.Progress.DONE;
    }
}
