package io.refold.container.format.ole.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.ole.OleTransform;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Gathers pieces of a file, which must not overlap, into a recipe and a payload. Neighbours become one piece. */
final class PieceGatherer {
    private final Slice file;
    private final ByteSink recipe = new ByteSink();
    private final List<Slice> pieces = new ArrayList<>();
    private final BitSet taken = new BitSet();
    private int previousEnd;
    private int start;
    private int end;

    PieceGatherer(Slice file) {
        this.file = file;
    }

    void add(int offset, int length) {
        if (offset != end) {
            flush();
            start = offset;
        }
        end = offset + length;
    }

    /** Returns how many bytes the pieces hold. */
    int finish() {
        flush();
        return taken.cardinality();
    }

    /** Consumes the file as one step. */
    void emit(Layer layer) {
        ByteSink payload = new ByteSink(file.length());
        pieces.forEach(payload::put);
        for (int from = taken.nextClearBit(0); from < file.length(); ) {
            int next = taken.nextSetBit(from);
            int to = next < 0 ? file.length() : next;
            payload.put(file.slice(from, to - from));
            from = taken.nextClearBit(to);
        }
        byte[] list = recipe.toArray();
        layer.emit(file.length(), payload.slice(), bench -> Outcome.unfolded(OleTransform.INSTANCE, list, new byte[0]));
    }

    private void flush() {
        if (end > start) {
            recipe.putSigned((long) start - previousEnd).putVarint(end - start - 1L);
            pieces.add(file.slice(start, end - start));
            taken.set(start, end);
            previousEnd = end;
        }
    }
}
