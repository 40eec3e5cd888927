package io.refold.container.mixing;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The pieces of one body, none of them empty. */
final class Pieces {
    private final List<Piece> pieces;
    private final int[] starts;

    Pieces(List<Piece> pieces) {
        this.pieces = pieces;
        starts = new int[pieces.size()];
        for (int i = 1; i < starts.length; i++) {
            starts[i] = starts[i - 1] + pieces.get(i - 1).length();
        }
    }

    static Pieces read(ByteSource source, int length) {
        List<Piece> pieces = new ArrayList<>();
        for (int left = length; left > 0; ) {
            int kind = source.getVarint((Piece.MAX_STRIDE + 1) * Piece.LABELS * Style.IDS - 1);
            int size = source.getVarint(left - 1);
            if (pieces.size() == Piece.MAX_COUNT) {
                throw Refusal.damaged("a block has too many pieces");
            }
            Style style = Style.byId(kind % Style.IDS);
            size = size == 0 ? left : size;
            pieces.add(new Piece(style, kind / Style.IDS % Piece.LABELS, kind / Style.IDS / Piece.LABELS, size));
            left -= size;
        }
        return new Pieces(pieces);
    }

    void write(ByteSink sink) {
        for (int i = 0; i < starts.length; i++) {
            Piece piece = pieces.get(i);
            assert piece.label() < Piece.LABELS && piece.stride() <= Piece.MAX_STRIDE : "they share one number";
            sink.putVarint((long) piece.stride() * Piece.LABELS * Style.IDS + piece.kind());
            sink.putVarint(i == starts.length - 1 ? 0 : piece.length());
        }
    }

    /** Returns the number of the piece that holds a byte of the body. */
    int find(int offset) {
        int found = Arrays.binarySearch(starts, offset);
        return found >= 0 ? found : -found - 2;
    }

    Piece get(int number) {
        return pieces.get(number);
    }

    int start(int number) {
        return starts[number];
    }
}
