package io.refold.container.format.tiff.scan;

import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Walks a TIFF's tree of directories from front to back, and books a reader for each image. It consumes nothing, so whatever else the
 * file holds is scanned. A directory often follows its image, which then has to wait in memory.
 */
final class DirectoryReader implements Reader {
    private static final int HEADER = 8;
    private static final int TAR_BLOCK = 512;

    private static final int MAX_WAITING = 1 << 16;

    private final TiffFile file;
    private final NavigableSet<Long> places = new TreeSet<>();
    private @Nullable Directory previous;

    /** The bytes of all directories read, and the furthest place that any needed. */
    private long spent;

    private long reach;

    /** The layer offset at which the last booked image ends. */
    private long bookedTo;

    DirectoryReader(TiffFile file, long place) {
        this.file = file;
        expect(place);
    }

    @Override
    public Progress read(Layer layer) {
        // Directories do not overlap, so having read far more than there is means a loop or a trap.
        while (!places.isEmpty() && spent <= 4 * reach) {
            Directory directory = new Directory(layer, file, places.first(), previous);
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
            places.pollFirst();
            expect(directory.next());
            for (int i = 0; i < directory.count(Tag.SUB_DIRECTORIES); i++) {
                expect(directory.value(Tag.SUB_DIRECTORIES, i));
            }
            previous = directory;
            PiecePlaces pieces = new PiecePlaces(directory, file.origin(), layer.offset());
            if (pieces.count() > 0) {
                layer.book(pieces.start(0), new Page(directory, file, pieces, layer.settings()).reader());
                bookedTo = Math.max(bookedTo, pieces.end(pieces.count() - 1));
                if (!places.isEmpty() && file.origin() + places.first() >= bookedTo) {
                    // The next image need not wait in memory beside this one.
                    layer.book(bookedTo, this);
                    break;
                }
            }
        }
        return Progress.DONE;
    }

    private void expect(long place) {
        if (place >= HEADER && places.size() < MAX_WAITING) {
            places.add(place);
        }
    }
}
