package io.refold.core.model.klauspost;

import io.refold.core.deflate.Block;
import io.refold.core.deflate.Token;

/** Follows which text levels 1 to 6 hold: a buffer of five chunks that keeps only one window when it overflows. */
final class TextBuffer {
    private static final int CHUNK = Block.MAX_STORED;
    private static final int CHUNKS = 5;

    /** The first position that the encoder has seen, below which no match can be stretched. */
    int floor;
    /** Where the buffer starts, possibly before our text. It shows only in level 4's misplaced rival. */
    int start;

    private int pieceStart;

    /** Forgets the text before a position. */
    void emptyAt(int position) {
        floor = position;
        start = position;
    }

    /** Works out the buffer at a position that lies {@code offset} bytes into a stream of full chunks. */
    void place(int position, int offset, boolean pieces) {
        int seen = pieces ? KlauspostSettings.intoPiece(offset) : offset;
        pieceStart = position - seen;
        int chunks = seen / CHUNK;
        if (chunks < CHUNKS) {
            start = pieceStart - (seen < offset ? KlauspostSettings.dictionary(offset - seen) : 0);
        } else {
            // With a window kept, there is room for one chunk fewer.
            int lastOverflow = chunks - (chunks - CHUNKS) % (CHUNKS - 1);
            start = pieceStart + lastOverflow * CHUNK - Token.MAX_DISTANCE;
        }
    }

    /** Starts pgzip's next encoder, which is primed with the end of the piece before. */
    void beginPiece(int position) {
        emptyAt(Math.max(0, position - KlauspostSettings.dictionary(position - pieceStart)));
        pieceStart = position;
    }

    void add(int chunkStart, int chunkEnd) {
        if (chunkEnd - start > CHUNKS * CHUNK) {
            start = chunkStart - Token.MAX_DISTANCE;
        }
    }
}
