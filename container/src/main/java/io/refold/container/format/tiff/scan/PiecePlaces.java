package io.refold.container.format.tiff.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Where an image's strips or tiles lie in the layer, in the order of the file. No two overlap. */
final class PiecePlaces {
    private record Piece(long start, long end, int number) {}

    private final List<Piece> pieces = new ArrayList<>();

    /** Leaves out the pieces that are empty or begin before an offset. */
    PiecePlaces(Directory directory, long origin, long from) {
        boolean tiled = directory.count(Tag.TILE_OFFSETS) > 0;
        Tag offsets = tiled ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS;
        Tag lengths = tiled ? Tag.TILE_LENGTHS : Tag.STRIP_LENGTHS;
        List<Piece> all = new ArrayList<>();
        for (int i = 0; i < Math.min(directory.count(offsets), directory.count(lengths)); i++) {
            long start = origin + directory.value(offsets, i);
            all.add(new Piece(start, start + directory.value(lengths, i), i));
        }
        all.sort(Comparator.comparingLong(Piece::start));
        long free = Math.max(from, origin + 1);
        for (Piece piece : all) {
            if (piece.start >= free && piece.end > piece.start) {
                pieces.add(piece);
                free = piece.end;
            }
        }
    }

    int count() {
        return pieces.size();
    }

    long start(int index) {
        return pieces.get(index).start;
    }

    long end(int index) {
        return pieces.get(index).end;
    }

    /** Tells whether the file takes a piece of each plane by turns, and not one plane after another. */
    boolean alternate(int planes) {
        return count() > planes && pieces.get(1).number - pieces.get(0).number == count() / planes;
    }
}
