package io.refold.core.model.go;

import io.refold.core.correction.Channel;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Token;

/** Go's level 1: one probe of a table, at strides that grow while nothing is found. */
final class GoFastParser extends ChunkParser {
    private static final int HASH_BITS = 14;
    /** No probe lies this near the end of a chunk. */
    private static final int MARGIN = 15;

    /** Where the last match ended, or -1. */
    private int matchEnd;

    private int nextProbe;
    private int scanStart;
    private int currentStart;
    private int previousStart;

    GoFastParser() {
        super(1 << HASH_BITS);
    }

    void begin(Channel channel) {
        openTables(channel);
        currentStart = 0;
        skip(0, channel.start(), channel.end());
    }

    @Override
    protected boolean enterChunk() {
        previousStart = currentStart;
        currentStart = chunkStart;
        matchEnd = -1;
        nextProbe = chunkStart;
        scanStart = chunkStart;
        if (chunkEnd - chunkStart < SHORT_CHUNK) {
            wipeTables();
            return false;
        }
        return true;
    }

    @Override
    protected void planInChunk(int position) {
        int lastProbe = chunkEnd - MARGIN;
        if (position == matchEnd) {
            scanStart = position + 1;
            nextProbe = position + 1;
            if (position < lastProbe) {
                put(hash(position - 1), position - 1);
            }
        } else if (position >= nextProbe) {
            // The stride grows by one for every 32 bytes without a match.
            nextProbe = position + 1 + ((position - scanStart) >> 5);
        } else {
            expectLiterals(Math.min(nextProbe, chunkEnd));
            return;
        }
        if (nextProbe > lastProbe) {
            expectLiterals(chunkEnd);
            return;
        }
        int slot = hash(position);
        int earlier = get(slot);
        put(slot, position);
        if (position - earlier > Token.MAX_DISTANCE || Bytes.getInt(text, earlier) != Bytes.getInt(text, position)) {
            expectLiterals(nextProbe);
            return;
        }
        // The table keeps four bytes for each position, but the text itself is kept for only one chunk more.
        int most = earlier + 4 < previousStart ? 4 : Math.min(Token.MAX_MATCH, chunkEnd - position);
        expectMatch(position, Bytes.matchLength(text, earlier, position, most), position - earlier);
        matchEnd = stepEnd();
    }

    @Override
    protected void recoverInChunk(int position, int token) {
        matchEnd = Token.isMatch(token) ? position + Token.length(token) : -1;
    }

    private int hash(int position) {
        return (Bytes.getInt(text, position) * 0x1E35_A7BD) >>> (32 - HASH_BITS);
    }
}
