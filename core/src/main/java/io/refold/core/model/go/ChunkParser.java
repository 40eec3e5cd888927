package io.refold.core.model.go;

import io.refold.core.correction.Channel;
import io.refold.core.correction.Contexts;
import io.refold.core.correction.TableBase;
import io.refold.core.deflate.Block;
import io.refold.core.deflate.CorruptException;
import io.refold.core.deflate.Token;
import io.refold.core.model.replay.Parser;
import java.util.BitSet;

/**
 * What the fast levels of Go and klauspost share. They parse a chunk at a time with tables of positions, and throw
 * its matches away if they save little. A block holds whole chunks.
 */
public abstract class ChunkParser extends Parser {
    /** A shorter chunk, which only a flush or the end makes, is not parsed and wipes the tables. */
    protected static final int SHORT_CHUNK = 128;

    protected static final int CHUNK = Block.MAX_STORED;

    private static final int MATCHES = 0;
    private static final int LAST = 1;
    private static final int FULL = 2;

    protected int chunkStart;
    protected int chunkEnd;

    private final Contexts layout = new Contexts(3, 12);
    private final BitSet literalChunks = new BitSet();
    private final int[] table;
    private final TableBase bases = new TableBase();
    private int base;
    private int textEnd;
    private int chunkNumber;
    private int firstChunkEnd;
    private int blockEnd;
    private boolean literalsOnly;

    protected ChunkParser(int slots) {
        table = new int[slots];
    }

    /** Prepares for the chunk just entered, and returns whether it is parsed at all. */
    protected abstract boolean enterChunk();

    /** Does what the encoder does after the last step of a chunk. */
    protected void leaveChunk() {}

    /** Plans a step that ends inside the chunk. */
    protected abstract void planInChunk(int position);

    /** Learns of a wrong guess in a chunk that is being parsed. */
    protected void recoverInChunk(int position, int token) {}

    protected final void openTables(Channel channel) {
        open(channel);
        layout.reset(channel.coder());
        textEnd = channel.end();
        wipeTables();
        chunkStart = 0;
        chunkEnd = 0;
        blockEnd = 0;
    }

    protected final void wipeTables() {
        base = bases.raise(textEnd, table);
    }

    /** Returns the position in a slot, which is out of every match's reach if the slot is empty. */
    protected final int get(int slot) {
        return Math.max(table[slot] - base, -TableBase.GAP);
    }

    protected final void put(int slot, int position) {
        table[slot] = position + base;
    }

    /** Codes how many chunks a block has and which of them lack matches, and returns where the last ends. */
    public final int codeChunks(Channel channel, Block block, int limit) {
        // Were blocks allowed to stop short of their chunks, the same text could be parsed over and over.
        CorruptException.check(block.start >= blockEnd, "a block ends inside a chunk");
        int start = block.start;
        int end = start - (block.continued ? channel.codeStreamOffset(30) % CHUNK : 0);
        int firstEnd = end + CHUNK;
        int position = start;
        int index = block.firstToken;
        int number = 0;
        do {
            start = Math.max(start, end);
            end = Math.min(limit, end + CHUNK);
            boolean matches = false;
            while (!channel.decoding() && position < Math.min(end, block.end)) {
                matches |= Token.isMatch(block.tokens[index]);
                position += Token.span(block.tokens[index++]);
            }
            literalChunks.set(number++, !layout.flag(MATCHES, matches));
        } while (end < limit && !layout.flag(LAST, block.end <= end));
        blockEnd = end;
        if (!layout.flag(FULL, block.end == end)) {
            channel.missedBlock(block.end);
            blockEnd = start + channel.coder().codeBits(block.end - start, 16);
            CorruptException.check(blockEnd > start && blockEnd < end, "a block ends out of place");
        }
        chunkNumber = 0;
        firstChunkEnd = Math.min(blockEnd, firstEnd);
        enter(block.start, firstChunkEnd, literalChunks.get(0));
        return blockEnd;
    }

    /** Returns where the block's first chunk ends. */
    public final int firstChunkEnd() {
        return firstChunkEnd;
    }

    public final boolean firstChunkHasMatches() {
        return !literalChunks.get(0);
    }

    @Override
    public final void skip(int start, int end, int limit) {
        enter(start, end, true);
    }

    @Override
    protected final void plan(int position, int limit) {
        if (position >= chunkEnd) {
            chunkNumber++;
            CorruptException.check(position < blockEnd, "a block outlasts its chunks");
            enter(position, Math.min(blockEnd, position + CHUNK), literalChunks.get(chunkNumber));
        }
        if (literalsOnly) {
            expectLiterals(chunkEnd);
        } else {
            planInChunk(position);
        }
    }

    @Override
    protected final void recover(int position, int token) {
        if (!literalsOnly) {
            recoverInChunk(position, token);
        }
    }

    private void enter(int start, int end, boolean matchesDropped) {
        leaveChunk();
        chunkStart = start;
        chunkEnd = end;
        boolean parsed = enterChunk();
        literalsOnly = matchesDropped || !parsed;
        for (int position = start; matchesDropped && parsed && position < end; position = stepEnd()) {
            planInChunk(position);
        }
        dropStep();
    }
}
