package io.refold.container.format.numbers.scan;

import io.refold.Feature;
import io.refold.container.bytes.Bytes;
import io.refold.container.format.numbers.ShuffleTransform;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Effort;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Notes that a file is HDF5, as netCDF-4 files are. Its zlib streams are found like any others, and each may then be a
 * shuffled array. The file says which are, but that would take a reader for all its trees and heaps.
 */
public final class Hdf5Detector implements Detector {
    private static final byte[] MAGIC = {(byte) 0x89, 'H', 'D', 'F', '\r', '\n', 0x1A, '\n'};
    private static final int SHORTEST = 1024;

    /** The netCDF library aims its chunks at no more than this. */
    private static final int LONGEST = 16 << 20;

    /** What a layer with such a file is marked with. */
    private record Mark() {}

    /** Returns the reader for the plain text of a zlib stream in this layer, if it needs one. */
    public static @Nullable Reader chunkReader(Layer layer) {
        return layer.attached(Mark.class) == null ? null : Hdf5Detector::readChunk;
    }

    @Override
    public Feature feature() {
        return Feature.NUMBERS;
    }

    @Override
    public boolean isWanted(Settings settings) {
        return settings.uses(feature())
                && settings.affords(Effort.REWRITING)
                && settings.mayWrite(ShuffleTransform.INSTANCE);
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
        if (Bytes.startsWith(layer.bytes(), layer.position(), layer.limit(), MAGIC)) {
            layer.attach(new Mark());
        }
        return null;
    }

    private static Reader.Progress readChunk(Layer layer) {
        long longest = Math.min(LONGEST, layer.settings().jobMemory() / ShuffleJob.MEMORY_PER_BYTE);
        if (layer.shouldWaitFor(longest + 1)) {
            return Reader.Progress.STARVED;
        } else if (layer.isWhole() && layer.available() >= SHORTEST && layer.available() <= longest) {
            ShuffleJob job = ShuffleJob.of(layer.peek(0, layer.available()));
            if (job != null) {
                layer.emit(layer.available(), job);
            }
        }
        return Reader.Progress.DONE;
    }
}
