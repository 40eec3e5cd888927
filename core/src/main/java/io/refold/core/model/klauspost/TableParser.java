package io.refold.core.model.klauspost;

import io.refold.core.correction.Channel;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Token;
import io.refold.core.model.go.ChunkParser;

/**
 * The frame of levels 1 to 6: probe at growing strides until something matches, stretch that match both ways, then
 * enter some of its positions in the tables. As a match may start before its probe, a step has to scan ahead.
 */
abstract class TableParser extends ChunkParser {
    /** The farthest match, unless a level says otherwise. */
    static final int REACH = Token.MAX_DISTANCE - 1;

    /** No probe lies this near the end of a chunk. */
    private static final int MARGIN = 11;

    /** The match found: where it starts, what it copies, and its length. */
    int start;

    int source;
    int length;
    /** The probe that would have followed the one that found the match. */
    int nextProbe;
    /** Where the last match ended. Strides grow with the distance from here. */
    int literalStart;
    /** The first position that the encoder has seen. */
    int floor;
    /** Where the encoder's buffer of text starts, possibly before ours. */
    int bufferStart;

    /**
     * For each write of this step's probes: the slot, what it held, and the probe, so that a wrong guess can be taken
     * back. Strides grow so fast that a chunk has room for fewer than 1,024 probes, of three writes each.
     */
    private final int[] journal = new int[3 * 3 * 1024];

    private int journalSize;
    private KlauspostSettings settings = KlauspostSettings.of(0);
    private int pieceStart;
    private int scanFrom;
    /** Whether the match found still awaits {@link #remember}. */
    private boolean unfinished;

    TableParser(int slots) {
        super(slots);
    }

    /** Probes from a position on, and returns whether it has called {@link #found}. */
    abstract boolean scan(int from);

    /** Enters positions of the match before the next probe, and returns where scanning resumes. */
    abstract int remember(int probe);

    /** Tries the position right after a match, at the levels that treat it apart. */
    boolean probeAfterMatch(int probe) {
        return false;
    }

    /** Takes the place of {@link #remember} after a match that leaves no room for another probe. */
    void rememberLast(int probe) {}

    final void open(Channel channel, KlauspostSettings next) {
        openTables(channel);
        settings = next;
        unfinished = false;
        int position = channel.start();
        floor = 0;
        int offset = next.pieces() || misplacesRival() ? channel.codeStreamOffset(30) : 0;
        int seen = next.pieces() ? KlauspostSettings.intoPiece(offset) : offset;
        pieceStart = position - seen;
        bufferStart = 0;
        skip(0, position, position);
        // The buffer fills after five chunks, and then after every four.
        int chunks = seen / CHUNK;
        bufferStart = chunks < 5
                ? pieceStart - (seen < offset ? KlauspostSettings.dictionary(offset - seen) : 0)
                : pieceStart + (chunks - (chunks - 5) % 4) * CHUNK - Token.MAX_DISTANCE;
    }

    final boolean misplacesRival() {
        return settings.level() == 4 && settings.era() >= KlauspostSettings.MISPLACED_RIVAL;
    }

    @Override
    public final void flushed(int position) {
        if (settings.pieces()) {
            unfinished = false;
            wipeTables();
            floor = Math.max(0, position - KlauspostSettings.dictionary(position - pieceStart));
            bufferStart = floor;
            pieceStart = position;
            skip(floor, position, position);
        }
    }

    @Override
    protected boolean enterChunk() {
        literalStart = chunkStart;
        scanFrom = chunkStart;
        if (chunkEnd - chunkStart < SHORT_CHUNK && settings.era() != KlauspostSettings.PLAIN_CODES) {
            wipeTables();
            floor = chunkEnd;
            bufferStart = chunkEnd;
            return false;
        }
        if (chunkEnd - bufferStart > 5 * CHUNK) {
            bufferStart = chunkStart - Token.MAX_DISTANCE;
        }
        return chunkEnd - chunkStart >= MARGIN + 2;
    }

    @Override
    protected final void leaveChunk() {
        if (unfinished) {
            unfinished = false;
            rememberLast(Math.max(start + length, nextProbe + 1));
        }
    }

    @Override
    protected final void planInChunk(int position) {
        boolean any = false;
        if (unfinished) {
            int probe = Math.max(position, nextProbe + 1);
            if (probe >= lastProbe()) {
                expectLiterals(chunkEnd);
                return;
            }
            literalStart = position;
            scanFrom = remember(probe);
            journalSize = 0;
            any = probeAfterMatch(probe);
        } else {
            journalSize = 0;
        }
        unfinished = any || scan(scanFrom);
        if (!unfinished) {
            expectLiterals(chunkEnd);
            return;
        }
        scanFrom = start + 1;
        while (start > position && source > floor && text[start - 1] == text[source - 1]) {
            start--;
            source--;
            length++;
        }
        expectMatch(start, length, start - source);
    }

    @Override
    protected final void recoverInChunk(int position, int token) {
        boolean match = Token.isMatch(token);
        scanFrom = match || !unfinished ? position + 1 : Math.max(scanFrom, position + 1);
        // The probes beyond this point were probably never made.
        while (journalSize > 0 && journal[journalSize - 1] >= scanFrom) {
            journalSize -= 3;
            put(journal[journalSize], journal[journalSize + 1]);
        }
        journalSize = 0;
        unfinished = match;
        if (match) {
            start = position;
            source = position - Token.distance(token);
            length = Token.length(token);
            nextProbe = position + 1;
            int rest = length >= Token.MAX_MATCH - 3 ? lengthAt(start, source) - length : 0;
            if (rest >= Token.MIN_MATCH) {
                expectMatch(position + length, rest, start - source);
                length += rest;
            }
        }
    }

    final int lastProbe() {
        return chunkEnd - MARGIN;
    }

    /** Puts a position in a slot while probing, and returns the one that was there. */
    final int swap(int slot, int position) {
        int earlier = get(slot);
        record(slot, earlier, position);
        put(slot, position);
        return earlier;
    }

    /** Puts a position in the first slot of a bucket of two while probing. */
    final void pushProbe(int slot, int position) {
        record(slot + 1, get(slot + 1), position);
        put(slot + 1, swap(slot, position));
    }

    private void record(int slot, int earlier, int position) {
        journal[journalSize] = slot;
        journal[journalSize + 1] = earlier;
        journal[journalSize + 2] = position;
        journalSize += 3;
    }

    /** Puts a position in the first slot of a bucket of two, for good. */
    final void push(int slot, int position) {
        put(slot + 1, get(slot));
        put(slot, position);
    }

    /** Returns whether four bytes at a position repeat those at an earlier one within reach. */
    final boolean repeats(int position, int earlier, int reach) {
        return earlier < position
                && position - earlier <= reach
                && Bytes.getInt(text, earlier) == Bytes.getInt(text, position);
    }

    /** Returns the length of a match, limited only by the end of the chunk. */
    final int lengthAt(int position, int earlier) {
        return Bytes.matchLength(text, earlier, position, chunkEnd - position);
    }

    final boolean found(int position, int earlier) {
        start = position;
        source = earlier;
        length = lengthAt(position, earlier);
        return true;
    }

    static int hashOfFive(long bytes, int bits) {
        return (int) ((bytes << 24) * 889_523_592_379L >>> 64 - bits);
    }
}
