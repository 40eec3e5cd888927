package io.refold.core.refold;

import io.refold.core.coder.ArithmeticCoder;
import io.refold.core.correction.Channel;
import io.refold.core.correction.Contexts;
import io.refold.core.correction.Referee;
import io.refold.core.deflate.Block;
import io.refold.core.deflate.BlockWriter;
import io.refold.core.deflate.CorruptException;
import io.refold.core.deflate.Dialect;
import io.refold.core.deflate.Header;
import io.refold.core.deflate.Outsized;
import io.refold.core.deflate.Parse;
import io.refold.core.deflate.Token;
import io.refold.core.model.Choice;
import io.refold.core.model.Model;
import io.refold.core.model.Models;
import io.refold.core.model.zlib.ZlibTrees;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The layout of a segment's corrections, for both directions. It codes the segment's edges, the flushes and the empty
 * and stored blocks, and leaves every other block to the model.
 */
public final class SegmentCoder {
    /** pigz flushes at multiples of this, and leaves no empty block if it happens to be at a whole byte. */
    private static final int PIECE = 128 << 10;

    private static final int ORDINARY = 0;
    private static final int NO_FLUSH = 1;
    private static final int NOT_STORED = 2;
    private static final int ZERO_PADDING = 4;
    private static final int NOT_DYNAMIC = 5;
    private static final int NONE_AT_START = 6;

    private static final int SAME_INTERVAL = 0;
    private static final int STORED_FULL = 1;
    private static final int STORED_AS_GUESSED = 2;
    private static final int SHORT_SPELLING = 3;
    private static final int NO_MORE_EMPTY = 4;
    private static final int EMPTY_STORED = NO_MORE_EMPTY + 12;
    private static final int INTERVAL_WIDTH = EMPTY_STORED + 12;
    private static final int STORED_LENGTH = INTERVAL_WIDTH + 32;

    private final Models models = new Models();
    private final Channel channel = new Channel();
    private final OutsizedCoder outsized = new OutsizedCoder();
    private final Contexts likely = new Contexts(NONE_AT_START + 1, 15);
    private final Contexts even = new Contexts(STORED_LENGTH + Contexts.NUMBER, 8);
    private final Block rebuilt = new Block(new int[0], new Header());
    private @Nullable ZlibTrees emptyBlockTrees;

    private Parse parse = new Parse();
    private @Nullable BlockWriter writer;
    private int blockCount;
    private int interval;
    private int storedLength;

    /** Sets what is run at each block and within long ones. It stops the work by throwing. */
    public void watch(Runnable checkCancelled) {
        channel.watch(checkCancelled);
    }

    /** Returns the corrections of a segment whose plain text is {@code text[start, end)}, padded. */
    public byte[] encode(Parse segment, byte[] text, int start, int end, Choice choice, @Nullable Referee referee) {
        ArithmeticCoder coder = ArithmeticCoder.encoder();
        parse = segment;
        writer = null;
        channel.open(coder, text, start, end, segment, referee);
        choice.code(coder);
        codeEdges();
        codeBlocks(choice);
        assert blockCount == segment.blocks.size() : "every block is coded, the empty ones too";
        return coder.finish();
    }

    /** Writes a segment of at most {@code maxLength} bytes, and returns its length. */
    int decode(
            ArithmeticCoder coder,
            byte[] text,
            int start,
            int end,
            BlockWriter output,
            int maxLength,
            Dialect dialect) {
        parse = new Parse();
        parse.dialect = dialect;
        writer = output;
        if (rebuilt.tokens.length <= end - start) {
            rebuilt.tokens = new int[end - start + (end - start) / 8 + 1];
        }
        channel.open(coder, text, start, end, parse, null);
        Choice choice = Choice.USUAL.code(coder);
        codeEdges();
        output.begin(parse, maxLength);
        codeBlocks(choice);
        return output.finish(parse);
    }

    private void codeEdges() {
        ArithmeticCoder coder = channel.coder();
        likely.reset(coder);
        even.reset(coder);
        int edges = parse.leadingBitCount
                | (parse.continued ? 8 : 0)
                | (parse.cut ? 16 : 0)
                | (parse.lastMarked ? 0 : 32)
                | (parse.longSpellings ? 64 : 0);
        edges = likely.flag(ORDINARY, edges == 0) ? 0 : coder.codeBits(edges, 7);
        int leadingBits = coder.codeBits(parse.leadingBits, edges & 7);
        int padding = (edges & 48) == 0 ? codePadding(parse.padding) : 0;
        if (channel.decoding()) {
            parse.leadingBitCount = edges & 7;
            parse.leadingBits = leadingBits;
            parse.continued = (edges & 8) != 0;
            parse.cut = (edges & 16) != 0;
            parse.lastMarked = (edges & 32) == 0;
            parse.longSpellings = (edges & 64) != 0;
            parse.padding = padding;
        }
    }

    private void codeBlocks(Choice choice) {
        if (!Models.knows(choice.model(), parse.dialect)) {
            throw CorruptException.unknown("Deflate64 encoder model " + choice.model());
        }
        Model model = models.get(choice.model());
        outsized.reset(channel.coder());
        model.begin(channel, choice.parameters());
        blockCount = 0;
        interval = 0;
        storedLength = 0;
        int position = channel.start();
        boolean stored = false;
        codeEmptyBlocks(position);
        while (position < channel.end()) {
            if (position > 0 && blockCount > 0) {
                model.flushed(position);
            }
            int limit = model.padsBlocks() ? channel.end() : codeLimit(position);
            assert limit > position && limit <= channel.end();
            while (position < limit) {
                Block block = nextBlock(position);
                stored = !block.continued && !likely.flag(NOT_STORED + (stored ? 1 : 0), block.type != Block.STORED);
                if (stored) {
                    codeStored(block, limit, model);
                } else {
                    model.codeBlock(block, limit);
                    CorruptException.check(block.end > position && block.end <= limit, "a block ends out of place");
                    codeLongSpellings(block);
                    codeOutsized(block);
                }
                position = block.end;
                emit(block);
                if (position == limit || model.padsBlocks()) {
                    codeEmptyBlocks(position);
                }
            }
        }
    }

    /** Codes where the encoder was next flushed, so that the model knows how far it could see. */
    private int codeLimit(int position) {
        int limit = channel.decoding() ? 0 : findFlush();
        int left = channel.end() - position;
        if (interval > 0 && interval < left && even.flag(SAME_INTERVAL, limit - position == interval)) {
            return position + interval;
        }
        if (likely.flag(NO_FLUSH, limit == channel.end())) {
            return channel.end();
        }
        int width = even.tree(INTERVAL_WIDTH, 31 - Integer.numberOfLeadingZeros(limit - position), 5);
        interval = (1 << width) | channel.coder().codeBits(limit - position, width);
        CorruptException.check(interval > 0 && interval < left, "a flush lies beyond the text");
        return position + interval;
    }

    private int findFlush() {
        for (int i = blockCount + 1; i < parse.blocks.size(); i++) {
            Block block = parse.blocks.get(i);
            if (block.start == block.end || (parse.streamOffset + block.start - channel.start()) % PIECE == 0) {
                return block.start;
            }
        }
        return channel.end();
    }

    private void codeEmptyBlocks(int position) {
        int place = position == channel.end() ? 0 : position == channel.start() ? 1 : 2;
        // 0 before the first empty block, then one more than the type of the last.
        int after = 0;
        while (true) {
            boolean none = channel.decoding()
                    || blockCount == parse.blocks.size()
                    || parse.blocks.get(blockCount).end > position;
            int context = 4 * place + after;
            if (context == 4 ? likely.flag(NONE_AT_START, none) : even.flag(NO_MORE_EMPTY + context, none)) {
                return;
            }
            Block block = nextBlock(position);
            CorruptException.check(!block.continued, "an empty block cannot be continued");
            int type = Block.STORED;
            if (!even.flag(EMPTY_STORED + context, block.type == Block.STORED)) {
                type = likely.flag(NOT_DYNAMIC, block.type == Block.FIXED) ? Block.FIXED : Block.DYNAMIC;
            }
            int padding = type == Block.STORED ? codePadding(block.padding) : 0;
            if (type == Block.DYNAMIC) {
                if (emptyBlockTrees == null) {
                    emptyBlockTrees = new ZlibTrees();
                }
                channel.headers().code(block, emptyBlockTrees);
            }
            if (channel.decoding()) {
                block.type = type;
                block.padding = padding;
            }
            emit(block);
            after = type + 1;
        }
    }

    private void codeStored(Block block, int limit, Model model) {
        int actual = block.end - block.start;
        int most = Math.min(limit - block.start, Block.MAX_STORED);
        int length = most;
        if (!even.flag(STORED_FULL, actual == most)) {
            length = storedLength;
            if (length == 0) {
                length = channel.coder().codeBits(actual, 16);
            } else if (!even.flag(STORED_AS_GUESSED, actual == length)) {
                length += even.signed(STORED_LENGTH, actual - length);
            }
            CorruptException.check(length > 0 && length < most, "a stored block ends out of place");
        }
        storedLength = length;
        int padding = codePadding(block.padding);
        if (channel.decoding()) {
            block.type = Block.STORED;
            block.end = block.start + length;
            block.padding = padding;
        }
        model.stored(block.start, block.end, limit);
    }

    private void codeLongSpellings(Block block) {
        if (!parse.longSpellings) {
            return;
        }
        BitSet known = block.longSpellings;
        BitSet coded = new BitSet();
        for (int i = 0; i < block.tokenCount; i++) {
            if (Token.length(block.tokens[block.firstToken + i]) == Token.MAX_MATCH
                    && !even.flag(SHORT_SPELLING, known == null || !known.get(i))) {
                coded.set(i);
            }
        }
        if (channel.decoding()) {
            block.longSpellings = coded;
        }
    }

    private void codeOutsized(Block block) {
        if (parse.dialect == Dialect.DEFLATE64) {
            Outsized coded = outsized.code(block);
            if (channel.decoding()) {
                block.outsized = coded;
            }
        }
    }

    private int codePadding(int padding) {
        return likely.flag(ZERO_PADDING, padding == 0) ? 0 : channel.coder().codeBits(padding, 7);
    }

    private Block nextBlock(int position) {
        if (!channel.decoding()) {
            return parse.blocks.get(blockCount);
        }
        rebuilt.start = position;
        rebuilt.end = position;
        rebuilt.tokenCount = 0;
        rebuilt.longSpellings = null;
        rebuilt.outsized = null;
        rebuilt.continued = blockCount == 0 && parse.continued;
        return rebuilt;
    }

    private void emit(Block block) {
        channel.checkCancelled();
        blockCount++;
        if (writer != null) {
            writer.write(block, channel.text());
        }
    }
}
