package io.refold.core.unfold;

import io.refold.core.deflate.Block;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Dialect;
import io.refold.core.deflate.Header;
import io.refold.core.deflate.Parse;
import io.refold.core.deflate.Token;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Parses a raw DEFLATE stream into segments. Reusable, by one thread at a time. The segments do not depend on how the
 * input arrives.
 *
 * <p>A segment ends with the first block that brings its text to the segment size. It ends inside a Huffman block once
 * its text is half as long again, or its input twice as long, and it ends early in a flood of tiny blocks.
 */
public final class Segmenter {
    private static final int MIN_SEGMENT_SIZE = 4 << 10;
    private static final int MAX_SEGMENT_SIZE = 128 << 20;
    /** Roughly the bytes of memory that a block and a dynamic header take. */
    private static final int BLOCK_WEIGHT = 64;

    private static final int HEADER_WEIGHT = 1024;
    private static final int[] NO_TOKENS = {};
    private static final Header NO_HEADER = new Header();
    private static final byte[] NO_BYTES = {};
    private static final Segment NOTHING =
            new Segment(Segment.Ending.BROKEN, new Parse(), new byte[Bytes.PADDING], 0, 0, 0);

    private final BitInput input = new BitInput();
    private final HeaderReader headers = new HeaderReader();
    private final TokenReader reader = new TokenReader(input);

    private int segmentSize;
    private Dialect dialect = Dialect.DEFLATE;
    private Parse parse = new Parse();
    private int historyLength;
    private long weight;
    /** The bits read so far, from the start of the segment's first byte. */
    private long bitsRead;
    /** The Huffman block being read, and the bit at which it starts. */
    private @Nullable Block open;

    private long openBit;
    private boolean openIsLast;
    private boolean ended = true;

    /** The Huffman block that the segment before left open, and whether it is the stream's last. */
    private @Nullable Block carried;

    private boolean carriedIsLast;
    private int lastSureBlock;

    public Segmenter() {
        segmentSize = MIN_SEGMENT_SIZE;
    }

    /** Begins a stream. Sizes outside 4 KiB to 128 MiB count as the nearer of the two. */
    public void reset(int segmentSize) {
        reset(segmentSize, Dialect.DEFLATE);
    }

    public void reset(int segmentSize, Dialect dialect) {
        this.dialect = dialect;
        this.segmentSize = Math.max(MIN_SEGMENT_SIZE, Math.min(segmentSize, MAX_SEGMENT_SIZE));
        historyLength = 0;
        carried = null;
        begin(0, 0, 0);
    }

    /**
     * Parses the next segment from {@code input[offset, limit)}, which starts at the first byte that earlier segments
     * did not consume. Returns null if that takes more input; call it again with the same bytes and more.
     */
    public @Nullable Segment next(byte[] input, int offset, int limit, boolean endOfInput) {
        if (ended) {
            throw new IllegalStateException("no stream is open");
        }
        long firstBit = 8L * offset;
        this.input.bytes = input;
        this.input.limit = limit;
        this.input.position = firstBit + bitsRead;
        Segment.Ending ending = readBlocks(firstBit);
        bitsRead = this.input.position - firstBit;
        Segment segment = null;
        if (ending != null || endOfInput) {
            segment = finish(ending == null ? Segment.Ending.BROKEN : ending, offset);
        }
        this.input.bytes = NO_BYTES;
        return segment;
    }

    /** Parses the stream's last segment again, as if the input ended sooner. */
    public Segment shorten(byte[] input, int offset, int limit) {
        begin(parse.streamOffset, parse.leadingBitCount, parse.leadingBits);
        if (carried != null && carried.type == Block.DYNAMIC) {
            reader.useCodes(carried.header);
        } else {
            reader.useFixedCodes();
        }
        return Objects.requireNonNull(next(input, offset, limit, true));
    }

    /**
     * Returns how far into the stream's last segment its last stored or dynamic block begins. Foreign bytes can pass
     * for tokens and fixed blocks but not for such a header, so the stream cannot have broken off before it.
     */
    public int lastSureBlock() {
        return lastSureBlock;
    }

    /** Returns null if more input is needed. */
    private Segment.@Nullable Ending readBlocks(long firstBit) {
        while (true) {
            Block block = open;
            if (block == null) {
                if (isFull(firstBit)) {
                    return endFull();
                }
                long start = input.position;
                openBit = start - firstBit;
                if (!openBlock()) {
                    boolean starved = input.overrun();
                    input.position = start;
                    return starved ? null : Segment.Ending.BROKEN;
                }
                if (open == null || open.type == Block.DYNAMIC) {
                    lastSureBlock = (int) (openBit >>> 3);
                }
                if (open != null) {
                    continue;
                }
            } else {
                int textBound = historyLength + segmentSize + segmentSize / 2;
                long bitBound = firstBit + (16L * segmentSize);
                TokenReader.Stop stop = dialect == Dialect.DEFLATE
                        ? reader.read(block, textBound, bitBound)
                        : reader.read64(block, textBound, bitBound);
                if (stop == TokenReader.Stop.NEEDS_INPUT) {
                    return null;
                }
                if (stop != TokenReader.Stop.END_OF_BLOCK) {
                    return stop == TokenReader.Stop.FULL ? Segment.Ending.MORE : Segment.Ending.BROKEN;
                }
                close(block);
                open = null;
            }
            if (openIsLast) {
                parse.lastMarked = true;
                parse.padding = input.readPadding();
                return Segment.Ending.COMPLETE;
            }
        }
    }

    private boolean isFull(long firstBit) {
        return reader.textEnd - historyLength >= segmentSize
                || input.position - firstBit >= 12L * segmentSize
                || weight >= 4L * segmentSize;
    }

    /**
     * Looks at the header after a full segment, without taking it. If it is none, the stream is broken in this segment
     * and not in an empty next one, so that {@link #shorten} can still take back the last block.
     */
    private Segment.@Nullable Ending endFull() {
        long start = input.position;
        int type = input.read(3) >>> 1;
        boolean valid = type == Block.FIXED || (type == Block.DYNAMIC && headers.read(input) != null);
        if (type == Block.STORED) {
            input.readPadding();
            int length = input.read(16);
            valid = input.read(16) == (length ^ 0xFFFF);
        }
        boolean starved = input.overrun();
        input.position = start;
        return starved ? null : valid ? Segment.Ending.MORE : Segment.Ending.BROKEN;
    }

    /** Reads a stored block whole, or the header of another. On failure an overrun means that input is lacking. */
    private boolean openBlock() {
        openIsLast = input.read(1) == 1;
        int type = input.read(2);
        if (type == Block.STORED) {
            return readStored();
        }
        Header header = type == Block.DYNAMIC ? headers.read(input) : type == Block.FIXED ? NO_HEADER : null;
        if (header == null || input.overrun()) {
            return false;
        }
        if (type == Block.FIXED) {
            reader.useFixedCodes();
        } else if (!reader.useCodes(header)) {
            return false;
        }
        open = newBlock(type, header);
        return true;
    }

    private boolean readStored() {
        int padding = input.readPadding();
        int length = input.read(16);
        if (input.read(16) != (length ^ 0xFFFF)) {
            return false;
        }
        if (input.available() < 8L * length) {
            input.position += 8L * length;
            return false;
        }
        Block block = newBlock(Block.STORED, NO_HEADER);
        reader.copyStored(length);
        block.padding = padding;
        block.end = reader.textEnd;
        parse.blocks.add(block);
        return true;
    }

    private Block newBlock(int type, Header header) {
        Block block = new Block(NO_TOKENS, header);
        block.type = type;
        block.start = reader.textEnd;
        block.firstToken = reader.tokenEnd;
        weight += type == Block.DYNAMIC ? HEADER_WEIGHT : BLOCK_WEIGHT;
        return block;
    }

    private void close(Block block) {
        block.end = reader.textEnd;
        block.tokenCount = reader.tokenEnd - block.firstToken;
        reader.tokens[reader.tokenEnd++] = Token.END;
        parse.longSpellings |= block.longSpellings != null;
        parse.blocks.add(block);
    }

    private Segment finish(Segment.Ending ending, int offset) {
        ended = ending != Segment.Ending.MORE;
        Block block = open;
        if (block != null && reader.tokenEnd == block.firstToken) {
            // A broken block without a token is not worth its header.
            bitsRead = openBit;
        } else if (block != null) {
            close(block);
            parse.cut = true;
            parse.lastMarked = openIsLast;
        }
        if (parse.blocks.isEmpty() && historyLength == 0 && bitsRead == 0) {
            return NOTHING;
        }
        int end = reader.textEnd;
        byte[] text = new byte[end + Bytes.PADDING];
        System.arraycopy(reader.text, 0, text, 0, end);
        int[] tokens = Arrays.copyOf(reader.tokens, reader.tokenEnd);
        for (Block each : parse.blocks) {
            each.tokens = tokens;
        }
        Segment segment = new Segment(ending, parse, text, historyLength, end - historyLength, (int) (bitsRead >>> 3));
        if (!ended) {
            beginNext(segment, offset + segment.compressedLength());
        }
        return segment;
    }

    private void beginNext(Segment previous, int offset) {
        historyLength = Math.min(reader.textEnd, dialect.window);
        System.arraycopy(reader.text, reader.textEnd - historyLength, reader.text, 0, historyLength);
        carried = open;
        carriedIsLast = openIsLast;
        int bitCount = (int) bitsRead & 7;
        int bits = bitCount == 0 ? 0 : input.bytes[offset] & ((1 << bitCount) - 1);
        begin(parse.streamOffset + previous.plainLength(), bitCount, bits);
    }

    private void begin(long streamOffset, int leadingBitCount, int leadingBits) {
        parse = new Parse();
        parse.dialect = dialect;
        parse.streamOffset = streamOffset;
        parse.leadingBitCount = leadingBitCount;
        parse.leadingBits = leadingBits;
        bitsRead = leadingBitCount;
        openBit = leadingBitCount;
        reader.textEnd = historyLength;
        reader.tokenEnd = 0;
        weight = 0;
        lastSureBlock = 0;
        ended = false;
        open = null;
        openIsLast = carriedIsLast;
        if (carried != null) {
            open = newBlock(carried.type, carried.header);
            open.continued = true;
            parse.continued = true;
        }
    }
}
