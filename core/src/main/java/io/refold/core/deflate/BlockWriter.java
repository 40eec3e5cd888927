package io.refold.core.deflate;

import java.util.Arrays;
import java.util.BitSet;

/** Writes the blocks of one segment as DEFLATE bits. */
public final class BlockWriter {
    static final byte[] FIXED_LENGTHS = new byte[Symbols.COUNT];

    private static final int[] FIXED_CODES = new int[Symbols.COUNT];
    private static final int LONG_SPELLING_SYMBOL = 284;
    /** Tokens written between two checks for room. Each takes at most 49 bits. */
    private static final int BATCH = 512;

    private static final int SLACK = 7 * BATCH + 64;

    static {
        for (int symbol = 0; symbol < Symbols.COUNT; symbol++) {
            FIXED_LENGTHS[symbol] = (byte) Symbols.fixedLength(symbol);
        }
        assignCodes(FIXED_LENGTHS, Symbols.FIRST_DISTANCE, FIXED_CODES, new int[Symbols.MAX_BITS + 1]);
    }

    // Each code is kept as its bits, times 256, plus their number.
    private final int[] dynamicCodes = new int[Symbols.COUNT];
    private final int[] letterCodes = new int[Header.LETTERS];
    private final int[] nextCodes = new int[Symbols.MAX_BITS + 1];

    private byte[] bytes = new byte[2 * SLACK];
    private int capacity;
    private int position;
    private long pending;
    private int pendingCount;
    private long lastBlockBit;
    private int[] codes = FIXED_CODES;
    private boolean blockOpen;

    /** Starts a segment that may take up to {@code maxLength} bytes. */
    public void begin(Parse parse, int maxLength) {
        capacity = maxLength;
        position = 0;
        pending = 0;
        pendingCount = 0;
        lastBlockBit = -1;
        blockOpen = false;
        put(parse.leadingBits, parse.leadingBitCount);
    }

    public void write(Block block, byte[] text) {
        endBlock();
        checkRoom(0);
        if (!block.continued) {
            lastBlockBit = 8L * position + pendingCount;
            put(block.type << 1, 3);
        }
        if (block.type == Block.STORED) {
            writeStored(block, text);
            return;
        }
        codes = FIXED_CODES;
        if (block.type == Block.DYNAMIC) {
            if (!block.continued) {
                writeHeader(block.header);
            }
            codes = dynamicCodes;
            assignCodes(block.header.lengths, Symbols.LITERALS, codes, nextCodes);
        }
        int next = block.firstToken;
        BitSet longSpellings = block.longSpellings;
        if (longSpellings != null) {
            for (int i = longSpellings.nextSetBit(0); i >= 0; i = longSpellings.nextSetBit(i + 1)) {
                writeTokens(block.tokens, next, block.firstToken + i);
                next = block.firstToken + i;
                writeMatch(LONG_SPELLING_SYMBOL, Token.MAX_MATCH, Token.distance(block.tokens[next++]));
            }
        }
        Outsized outsized = block.outsized;
        for (int i = 0; outsized != null && i < outsized.size(); i++) {
            int first = block.firstToken + outsized.firstToken(i);
            writeTokens(block.tokens, next, first);
            next = first + outsized.tokenCount(i);
            writeOutsized(block.tokens, first, next, outsized.hasLongSymbol(i));
        }
        writeTokens(block.tokens, next, block.firstToken + block.tokenCount);
        blockOpen = true;
    }

    /** Ends the segment and returns its length. An unfinished last byte belongs to what follows, and is dropped. */
    public int finish(Parse parse) {
        if (!parse.cut) {
            endBlock();
        }
        if (parse.complete()) {
            pad(parse.padding);
        }
        checkRoom(0);
        if (parse.lastMarked && lastBlockBit >= 0) {
            bytes[(int) (lastBlockBit >>> 3)] |= (byte) (1 << (lastBlockBit & 7));
        }
        return position;
    }

    /** Copies out the segment just finished. */
    public void copyTo(byte[] output, int offset) {
        System.arraycopy(bytes, 0, output, offset, position);
    }

    private void endBlock() {
        if (blockOpen) {
            putCode(codes[Token.END]);
            blockOpen = false;
        }
    }

    private void writeStored(Block block, byte[] text) {
        int length = block.end - block.start;
        pad(block.padding);
        put(length, 16);
        put(length ^ 0xFFFF, 16);
        checkRoom(length);
        System.arraycopy(text, block.start, bytes, position, length);
        position += length;
    }

    private void writeHeader(Header header) {
        put(header.literalCount - Symbols.FIRST_LENGTH, 5);
        put(header.distanceCount - 1, 5);
        put(header.letterCount - 4, 4);
        for (int place = 0; place < header.letterCount; place++) {
            put(header.letterLengths[Header.letterAt(place)], 3);
        }
        assignCodes(header.letterLengths, 0, Header.LETTERS, letterCodes, nextCodes);
        for (int i = 0; i < header.wordCount; i++) {
            int letter = Header.letter(header.words[i]);
            putCode(letterCodes[letter]);
            if (letter >= Header.REPEAT) {
                put(Header.run(header.words[i]) - Header.shortestRun(letter), Header.extraBits(letter));
            }
        }
    }

    private void writeTokens(int[] tokens, int from, int to) {
        for (int i = from; i < to; i += BATCH) {
            checkRoom(0);
            writeBatch(tokens, i, Math.min(to, i + BATCH));
        }
    }

    private void writeBatch(int[] tokens, int from, int to) {
        int[] codes = this.codes;
        byte[] bytes = this.bytes;
        int position = this.position;
        long bits = pending;
        int count = pendingCount;
        for (int i = from; i < to; i++) {
            int token = tokens[i];
            if (token < Token.END) {
                int code = codes[token];
                bits |= (long) (code >>> 8) << count;
                count += code & 0xFF;
            } else {
                // Extra bits are the low bits of the value less its least, so no table of bases is needed.
                int length = Token.length(token);
                int symbol = Symbols.ofLength(length);
                int code = codes[symbol];
                int extraBits = Symbols.extraBits(symbol);
                bits |= (long) withExtraBits(code, length - Token.MIN_MATCH, extraBits) << count;
                count += (code & 0xFF) + extraBits;
                int distance = Token.distance(token);
                code = codes[Symbols.ofDistance(distance)];
                extraBits = Symbols.extraBitsOfDistance(distance);
                bits |= (long) withExtraBits(code, distance - 1, extraBits) << count;
                count += (code & 0xFF) + extraBits;
            }
            Bytes.putLong(bytes, position, bits);
            position += count >>> 3;
            // The whole bytes are written, and up to seven bits stay pending.
            bits >>>= count & ~7;
            count &= 7;
        }
        this.position = position;
        pending = bits;
        pendingCount = count;
    }

    private void writeOutsized(int[] tokens, int from, int to, boolean longSymbol) {
        int length = 0;
        for (int i = from; i < to; i++) {
            length += Token.span(tokens[i]);
        }
        CorruptException.check(
                length >= Token.MIN_MATCH && length <= (longSymbol ? Outsized.MAX_LENGTH : Token.MAX_MATCH),
                "no match has this length");
        writeMatch(
                longSymbol ? Outsized.LONG_SYMBOL : Math.min(Symbols.ofLength(length), LONG_SPELLING_SYMBOL),
                length,
                Token.isMatch(tokens[from]) ? Token.distance(tokens[from]) : Dialect.DEFLATE64.window);
    }

    /** Writes a match that is spelled otherwise than its token would be. */
    private void writeMatch(int lengthSymbol, int length, int distance) {
        checkRoom(0);
        putCode(codes[lengthSymbol]);
        if (lengthSymbol == Outsized.LONG_SYMBOL) {
            put(length - Token.MIN_MATCH, Outsized.LONG_EXTRA_BITS);
        } else {
            put(length - Symbols.base(lengthSymbol), Symbols.extraBits(lengthSymbol));
        }
        int symbol = Symbols.ofDistance(distance);
        putCode(codes[symbol]);
        put(distance - Symbols.base(symbol), Symbols.extraBits(symbol));
    }

    private static int withExtraBits(int code, int value, int extraBits) {
        int extra = value & ((1 << extraBits) - 1);
        // A shift takes the low five bits of its count, which in a code are its length.
        return (code >>> 8) | (extra << code);
    }

    private void checkRoom(int length) {
        CorruptException.check(position <= capacity - length, "the stream is too long");
        if (bytes.length - SLACK < position + length) {
            bytes = Arrays.copyOf(bytes, Math.min(2 * (position + length), capacity) + SLACK);
        }
    }

    private void pad(int padding) {
        int count = -pendingCount & 7;
        CorruptException.check((padding >>> count) == 0, "the padding does not fit");
        put(padding, count);
    }

    private void putCode(int code) {
        put(code >>> 8, code & 0xFF);
    }

    private void put(int bits, int count) {
        pending |= (long) bits << pendingCount;
        pendingCount += count;
        Bytes.putLong(bytes, position, pending);
        position += pendingCount >>> 3;
        pending >>>= pendingCount & ~7;
        pendingCount &= 7;
    }

    private static void assignCodes(byte[] lengths, int literalCount, int[] codes, int[] next) {
        assignCodes(lengths, 0, literalCount, codes, next);
        assignCodes(lengths, Symbols.FIRST_DISTANCE, Symbols.COUNT, codes, next);
    }

    private static void assignCodes(byte[] lengths, int from, int to, int[] codes, int[] next) {
        Arrays.fill(next, 0);
        for (int symbol = from; symbol < to; symbol++) {
            if (lengths[symbol] != 0) {
                next[lengths[symbol]]++;
            }
        }
        // Codes are kept at the top of an int, where reversing them brings their first bit lowest.
        int code = 0;
        for (int length = 1; length <= Symbols.MAX_BITS; length++) {
            int count = next[length];
            next[length] = code;
            // Java takes a shift modulo 32, so -length stands for 32 - length.
            code += count << -length;
        }
        for (int symbol = from; symbol < to; symbol++) {
            int length = lengths[symbol];
            if (length == 0) {
                codes[symbol] = 0;
            } else {
                codes[symbol] = (Integer.reverse(next[length]) << 8) | length;
                next[length] += 1 << -length;
            }
        }
    }
}
