package io.refold.core.unfold;

import io.refold.core.deflate.Block;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Dialect;
import io.refold.core.deflate.Header;
import io.refold.core.deflate.Outsized;
import io.refold.core.deflate.Symbols;
import io.refold.core.deflate.Token;
import java.util.Arrays;
import java.util.BitSet;

/** Inflates the bodies of blocks, keeping both their text and their tokens. */
final class TokenReader {
    /** Why reading stopped. The input then stands at the token that was not taken. */
    enum Stop {
        END_OF_BLOCK,
        FULL,
        NEEDS_INPUT,
        INVALID
    }

    private static final int MAX_TOKEN_BITS = 48;
    /** The fast loop copies whole words, and so past the end of a match. */
    private static final int TEXT_SLACK = Token.MAX_MATCH + 32;

    private static final int LONG_SPELLING_BASE = 227;
    private static final DecodingTable FIXED_LITERALS = new DecodingTable(9);
    private static final DecodingTable FIXED_DISTANCES = new DecodingTable(5);

    static {
        byte[] lengths = new byte[Symbols.COUNT];
        for (int symbol = 0; symbol < Symbols.COUNT; symbol++) {
            lengths[symbol] = (byte) Symbols.fixedLength(symbol);
        }
        FIXED_LITERALS.build(lengths, 0, Symbols.FIRST_DISTANCE);
        FIXED_DISTANCES.build(lengths, Symbols.FIRST_DISTANCE, Symbols.COUNT);
    }

    byte[] text = new byte[4096];
    int textEnd;
    int[] tokens = new int[1024];
    int tokenEnd;

    private final BitInput input;
    private final DecodingTable dynamicLiterals = new DecodingTable(11);
    private final DecodingTable dynamicDistances = new DecodingTable(9);
    private DecodingTable literals = FIXED_LITERALS;
    private DecodingTable distances = FIXED_DISTANCES;

    TokenReader(BitInput input) {
        this.input = input;
    }

    void useFixedCodes() {
        literals = FIXED_LITERALS;
        distances = FIXED_DISTANCES;
    }

    /** Returns whether the header's codes are valid. */
    boolean useCodes(Header header) {
        literals = dynamicLiterals;
        distances = dynamicDistances;
        return literals.build(header.lengths, 0, header.literalCount)
                && distances.build(header.lengths, Symbols.FIRST_DISTANCE, Symbols.COUNT);
    }

    void copyStored(int length) {
        reserveText(length);
        System.arraycopy(input.bytes, (int) (input.position >>> 3), text, textEnd, length);
        input.position += 8L * length;
        textEnd += length;
    }

    /** Reads tokens until the block ends, or one would start at or past either bound. */
    Stop read(Block block, int textBound, long bitBound) {
        while (true) {
            reserveText(1024);
            reserveTokens(512);
            readFast(
                    Math.min(textBound, text.length - TEXT_SLACK) - 4,
                    Math.min(bitBound, 8L * input.limit) - 2 * Long.SIZE);
            reserveText(0);
            long bits = input.peek();
            int entry = literals.decode(bits);
            int size = DecodingTable.size(entry);
            int token = entry >>> 16;
            boolean valid = (entry & (DecodingTable.LITERAL | DecodingTable.END)) != 0;
            if ((entry & DecodingTable.MATCH) != 0) {
                int second = distances.decode(bits >>> size);
                int distance = DecodingTable.value(second, bits >>> size);
                token = Token.match(DecodingTable.value(entry, bits), distance);
                size += DecodingTable.size(second);
                valid = (second & DecodingTable.MATCH) != 0 && distance <= textEnd;
            }
            if (input.available() < (valid ? size : MAX_TOKEN_BITS)) {
                return Stop.NEEDS_INPUT;
            }
            if (!valid) {
                return Stop.INVALID;
            }
            if ((entry & DecodingTable.END) != 0) {
                input.position += size;
                return Stop.END_OF_BLOCK;
            }
            if (textEnd >= textBound || input.position >= bitBound) {
                return Stop.FULL;
            }
            input.position += size;
            take(block, token, entry);
        }
    }

    /** Like {@link #read}, for Deflate64. That is rare, and its models are slow, so it does without a fast loop. */
    Stop read64(Block block, int textBound, long bitBound) {
        while (true) {
            reserveTokens(1);
            long start = input.position;
            int entry = literals.decode(input.peek());
            int length = DecodingTable.value(entry, input.peek());
            input.position += DecodingTable.size(entry);
            boolean longSymbol = (entry >>> 16) == Token.MAX_MATCH;
            boolean valid = (entry & (DecodingTable.LITERAL | DecodingTable.END)) != 0;
            int distance = 0;
            if ((entry & DecodingTable.MATCH) != 0) {
                length = longSymbol ? Token.MIN_MATCH + input.read(Outsized.LONG_EXTRA_BITS) : length;
                int second = distances.decode(input.peek());
                distance = DecodingTable.value(second, input.peek());
                input.position += DecodingTable.size(second);
                valid = (second & (DecodingTable.MATCH | DecodingTable.FAR)) != 0 && distance <= textEnd;
            }
            boolean starved = input.available() < (valid ? 0 : Symbols.MAX_BITS);
            if (!starved && (entry & DecodingTable.END) != 0) {
                return Stop.END_OF_BLOCK;
            } else if (starved || !valid || textEnd >= textBound || start >= bitBound) {
                input.position = start;
                return starved ? Stop.NEEDS_INPUT : valid ? Stop.FULL : Stop.INVALID;
            }
            take64(block, distance == 0 ? entry >>> 16 : length, distance, longSymbol);
        }
    }

    /** Takes a literal if the distance is 0. Otherwise takes a match, as several tokens if it is outsized. */
    private void take64(Block block, int value, int distance, boolean longSymbol) {
        int length = distance == 0 ? 1 : value;
        reserveText(length);
        reserveTokens(length);
        if (distance == 0) {
            take(block, value, 0);
            return;
        }
        copyMatch(text, textEnd, length, distance);
        int first = tokenEnd;
        Dialect bounds = Dialect.DEFLATE64;
        for (int end = textEnd + length; textEnd < end; textEnd += Token.span(tokens[tokenEnd++])) {
            boolean fits = distance <= bounds.maxDistance && end - textEnd >= Token.MIN_MATCH;
            tokens[tokenEnd] = fits
                    ? Token.match(Math.min(end - textEnd, bounds.maxMatch), distance)
                    : Token.literal(text, textEnd);
        }
        if (longSymbol || tokenEnd - first > 1) {
            block.outsized = block.outsized == null ? new Outsized() : block.outsized;
            block.outsized.add(first - block.firstToken, tokenEnd - first, longSymbol);
        }
    }

    private void take(Block block, int token, int entry) {
        if (Token.isMatch(token)) {
            if (Token.length(token) == Token.MAX_MATCH && (entry >>> 16) == LONG_SPELLING_BASE) {
                if (block.longSpellings == null) {
                    block.longSpellings = new BitSet();
                }
                block.longSpellings.set(tokenEnd - block.firstToken);
            }
            copyMatch(text, textEnd, Token.length(token), Token.distance(token));
        } else {
            text[textEnd] = (byte) token;
        }
        textEnd += Token.span(token);
        tokens[tokenEnd++] = token;
    }

    /** Takes ordinary tokens while far from every bound, and leaves anything else to the careful loop. */
    private void readFast(int textStop, long bitStop) {
        byte[] bytes = input.bytes;
        byte[] text = this.text;
        int[] tokens = this.tokens;
        int[] literalEntries = literals.entries;
        int literalMask = literals.mask;
        long position = input.position;
        int out = textEnd;
        int count = tokenEnd;
        int tokenStop = tokens.length - 8;
        while (position < bitStop && out < textStop && count < tokenStop) {
            long bits = Bytes.getLong(bytes, (int) (position >>> 3)) >>> (position & 7);
            int entry = literalEntries[(int) bits & literalMask];
            if (entry == 0) {
                entry = literals.decodeLong(bits);
            }
            if ((entry & DecodingTable.LITERAL) != 0) {
                // Four literals take at most 15 + 3 * 11 of the 57 bits.
                int last = count + 4;
                do {
                    text[out++] = (byte) (entry >>> 16);
                    tokens[count++] = entry >>> 16;
                    position += DecodingTable.size(entry);
                    bits >>>= entry;
                    entry = literalEntries[(int) bits & literalMask];
                } while ((entry & DecodingTable.LITERAL) != 0 && count < last);
                continue;
            }
            int length = DecodingTable.value(entry, bits);
            bits >>>= entry;
            int second = distances.decode(bits);
            int distance = DecodingTable.value(second, bits);
            if ((entry & second & DecodingTable.MATCH) == 0
                    || distance > out
                    || (length == Token.MAX_MATCH && (entry >>> 16) == LONG_SPELLING_BASE)) {
                break;
            }
            position += DecodingTable.size(entry + second);
            tokens[count++] = Token.match(length, distance);
            copyMatch(text, out, length, distance);
            out += length;
        }
        input.position = position;
        textEnd = out;
        tokenEnd = count;
    }

    private static void copyMatch(byte[] text, int to, int length, int distance) {
        int from = to - distance;
        if (distance >= Long.BYTES) {
            Bytes.putLong(text, to, Bytes.getLong(text, from));
            Bytes.putLong(text, to + 8, Bytes.getLong(text, from + 8));
            for (int done = 16; done < length; done += Long.BYTES) {
                Bytes.putLong(text, to + done, Bytes.getLong(text, from + done));
            }
            return;
        }
        long pattern = Bytes.getLong(text, from) & ((1L << (8 * distance)) - 1);
        for (int filled = distance; filled < Long.BYTES; filled *= 2) {
            pattern |= pattern << (8 * filled);
        }
        int step = Long.BYTES - Long.BYTES % distance;
        int done = 0;
        do {
            Bytes.putLong(text, to + done, pattern);
            done += step;
        } while (done < length);
    }

    private void reserveTokens(int count) {
        int needed = tokenEnd + count;
        if (tokens.length < needed) {
            tokens = Arrays.copyOf(tokens, needed + (needed / 2));
        }
    }

    private void reserveText(int length) {
        int needed = textEnd + length + TEXT_SLACK;
        if (text.length < needed) {
            text = Arrays.copyOf(text, needed + needed / 2);
        }
    }
}
