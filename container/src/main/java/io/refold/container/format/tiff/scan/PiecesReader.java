package io.refold.container.format.tiff.scan;

import io.refold.container.bytes.Bytes;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import org.jspecify.annotations.Nullable;

/** Runs a reader on each strip or tile of an image. A few bytes between two pieces are literal. */
final class PiecesReader implements Reader {
    /** Makes the reader for a piece. */
    interface Opener {
        /**
         * Is called at the piece's first byte.
         *
         * @param start its first two bytes, big-endian
         * @param later whether another piece has come before
         */
        Reader open(int start, long length, boolean later);
    }

    private final PiecePlaces pieces;
    private final boolean merges;
    private final Opener opener;
    private @Nullable Reader current;
    private int next;
    private boolean started;

    /** If it {@code merges}, pieces that touch are read as one. */
    PiecesReader(PiecePlaces pieces, boolean merges, Opener opener) {
        this.pieces = pieces;
        this.merges = merges;
        this.opener = opener;
    }

    @Override
    public Progress read(Layer layer) {
        long before = layer.offset();
        while (layer.offset() == before) {
            if (current != null) {
                Progress progress = current.read(layer);
                if (progress != Progress.DONE) {
                    return progress;
                }
                current = null;
            } else if (next == pieces.count()) {
                return Progress.DONE;
            } else if (layer.available() < 2) {
                return layer.canGrow() ? Progress.STARVED : Progress.DONE;
            } else if (pieces.start(next) > before) {
                layer.literal((int) Math.min(pieces.start(next) - before, layer.available()));
            } else if (pieces.start(next) < before) {
                next++;
            } else {
                open(layer);
            }
        }
        return Progress.AGAIN;
    }

    private void open(Layer layer) {
        long end = pieces.end(next++);
        while (merges && next < pieces.count() && pieces.start(next) == end) {
            end = pieces.end(next++);
        }
        current = opener.open(Bytes.shortBe(layer.bytes(), layer.position()), end - layer.offset(), started);
        started = true;
    }
}
