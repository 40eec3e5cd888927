package io.refold.container.format.tiff.scan;

import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import org.jspecify.annotations.Nullable;

/**
 * Walks a TIFF's chain of directories, and books a reader for each image. It consumes nothing, so whatever else the
 * file holds is scanned. A directory often follows its image, which then has to wait in memory.
 */
final class DirectoryReader implements Reader {
    private static final int HEADER = 8;
    private static final int TAR_BLOCK = 512;

    private final TiffFile file;
    private long place;
    private @Nullable Directory previous;

    /** The bytes of all directories read, and the furthest place that any needed. */
    private long spent;

    private long reach;

    DirectoryReader(TiffFile file, long place) {
        this.file = file;
        this.place = place;
    }

    @Override
    public Progress read(Layer layer) {
        // Directories do not overlap, so having read far more than there is means a loop or a trap.
        while (place >= HEADER && spent <= 4 * reach) {
            Directory directory = new Directory(layer, file, place, previous);
            long needed = file.distance(layer, directory.reach());
            boolean tooFar = needed > layer.settings().maxLookahead();
            if (!tooFar && layer.shouldWaitFor(needed)) {
                return Progress.STARVED;
            }
            layer.waste(directory.length());
            if (needed > layer.available()) {
                // Programs hold the bare signature too, so only what begins like a file or a tar's member is listed.
                if (file.origin() % TAR_BLOCK == 0) {
                    layer.leaveAlone(
                            0, "tiff", layer.isWhole() ? "cut short" : "its directory is beyond the memory limit");
                }
                break;
            }
            spent += directory.length();
            reach = Math.max(reach, directory.reach());
            place = directory.next();
            previous = directory;
            Pieces pieces = new Pieces(directory, file.origin(), layer.offset());
            if (pieces.count() > 0) {
                layer.book(pieces.start(0), new Page(directory, file, pieces, layer.settings()).reader());
                long end = pieces.end(pieces.count() - 1);
                if (file.origin() + place >= end) {
                    // The next image need not wait in memory beside this one.
                    layer.book(end, this);
                    break;
                }
            }
        }
        return Progress.DONE;
    }
}
