package io.refold.core.model.klauspost;

import io.refold.core.correction.Channel;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Token;
import io.refold.core.model.go.ChunkParser;

/**
 * What levels 1 to 6 share: probe at growing strides until something matches, stretch that match both ways, then enter
 * some of its positions in the tables.
 *
 * <p>A match may start before the probe that finds it, so a step scans ahead and writes to the tables on a guess. Those
 * writes go in a journal, and a wrong guess takes back the ones beyond it. What a match itself enters waits for the
 * next step, when the real token is known. Between steps the parser is thus either <em>scanning</em>, to resume at
 * {@link #scanFrom}, or {@link #afterMatch}, with one match not yet entered.
 */
abstract class TableParser extends ChunkParser {
    /** The farthest match, unless a level says otherwise. */
    static final int REACH = Token.MAX_DISTANCE - 1;

    /** No probe lies this near the end of a chunk. */
    private static final int MARGIN = 11;

    private static final int JOURNAL_ENTRY = 3;

    /** The match found: where it starts, what it copies, and its length. */
    int start;

    int source;
    int length;
    /** The probe that would have followed the one that found the match. */
    int nextProbe;
    /** Where the last match ended. Strides grow with the distance from here. */
    int literalStart;

    final TextBuffer buffer = new TextBuffer();

    /**
     * For each write of this step's probes: the slot, what it held, and the probe, so that a wrong guess can be taken
     * back. Strides grow so fast that a chunk has room for fewer than 1,024 probes, of three writes each.
     */
    private final int[] journal = new int[JOURNAL_ENTRY * 3 * 1024];

    private int journalSize;
    private KlauspostSettings settings = KlauspostSettings.of(0);
    private int scanFrom;
    /** Whether the match found still awaits {@link #remember}. */
    private boolean afterMatch;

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
        afterMatch = false;
        int position = channel.start();
        int offset = next.pieces() || misplacesRival() ? channel.codeStreamOffset(30) : 0;
        buffer.emptyAt(0);
        skip(0, position, position);
        buffer.place(position, offset, next.pieces());
    }

    final boolean misplacesRival() {
        return settings.level() == 4 && settings.era() >= KlauspostSettings.MISPLACED_RIVAL;
    }

    @Override
    public final void flushed(int position) {
        if (settings.pieces()) {
            afterMatch = false;
            wipeTables();
            buffer.beginPiece(position);
            skip(buffer.floor, position, position);
        }
    }

    @Override
    protected boolean enterChunk() {
        literalStart = chunkStart;
        scanFrom = chunkStart;
        if (chunkEnd - chunkStart < SHORT_CHUNK && settings.era() != KlauspostSettings.PLAIN_CODES) {
            wipeTables();
            buffer.emptyAt(chunkEnd);
            return false;
        }
        buffer.add(chunkStart, chunkEnd);
        return chunkEnd - chunkStart >= MARGIN + 2;
    }

    @Override
    protected final void leaveChunk() {
        if (afterMatch) {
            afterMatch = false;
            rememberLast(Math.max(start + length, nextProbe + 1));
        }
    }

    @Override
    protected final void planInChunk(int position) {
        int probe = Math.max(position, nextProbe + 1);
        if (afterMatch && probe >= lastProbe()) {
            expectLiterals(chunkEnd);
            return;
        }
        journalSize = 0;
        boolean foundAtOnce = false;
        if (afterMatch) {
            literalStart = position;
            scanFrom = remember(probe);
            foundAtOnce = probeAfterMatch(probe);
        }
        afterMatch = foundAtOnce || scan(scanFrom);
        if (!afterMatch) {
            expectLiterals(chunkEnd);
            return;
        }
        // Should the guess fail, scanning resumes after this probe, not after the stretched start.
        scanFrom = start + 1;
        while (start > position && source > buffer.floor && text[start - 1] == text[source - 1]) {
            start--;
            source--;
            length++;
        }
        expectMatch(start, length, start - source);
    }

    @Override
    protected final void recoverInChunk(int position, int token) {
        boolean match = Token.isMatch(token);
        scanFrom = match || !afterMatch ? position + 1 : Math.max(scanFrom, position + 1);
        // The probes beyond this point were probably never made.
        undoProbesFrom(scanFrom);
        afterMatch = match;
        if (match) {
            start = position;
            source = position - Token.distance(token);
            length = Token.length(token);
            nextProbe = position + 1;
            // The encoder cuts a long match into tokens of 258 or 255 bytes, so this may be only the first.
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
        journalSize += JOURNAL_ENTRY;
    }

    private void undoProbesFrom(int position) {
        while (journalSize > 0 && journal[journalSize - 1] >= position) {
            journalSize -= JOURNAL_ENTRY;
            put(journal[journalSize], journal[journalSize + 1]);
        }
        journalSize = 0;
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

    /** The shift drops all but five bytes. */
    static int hashOfFive(long bytes, int bits) {
        return (int) (((bytes << 24) * 889_523_592_379L) >>> (64 - bits));
    }
}
