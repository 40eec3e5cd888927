package io.refold.container.format.bzip2.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.bzip2.Bzip2Writer;
import io.refold.container.format.bzip2.CodeChoice;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decodes one block of bzip2. It checks only what it needs, since the block has to be written again exactly anyway. */
final class Bzip2Parser {
    /** Room for nine bits a symbol, which no Huffman code exceeds on average, and for the codes and selectors. */
    static final int MAX_LENGTH = Bzip2Writer.MAX_BLOCK * 9 / 8 + 32_000;

    private static final int MAX_CODES = 6;

    /** How many bits of the input have been read. */
    long position;

    int origin;

    private final Slice input;
    private byte[] selectors = {};
    private int[][] codeLengths = {};
    private char[] symbols = {};
    private int count;

    Bzip2Parser(Slice input, int firstBit) {
        this.input = input;
        position = firstBit;
    }

    /** Tells whether a block begins here, and is not of the randomised kind that bzip2 gave up in 0.9.5. */
    boolean readHeader() {
        long magic = ((long) read(24) << 24) | read(24);
        position += Integer.SIZE;
        origin = read(25);
        return magic == Bzip2Writer.BLOCK_MAGIC && origin < Bzip2Writer.MAX_BLOCK;
    }

    /** Returns the last bytes of the sorted rotations, or null if the block is damaged or cut. */
    @Nullable
    Slice readLastBytes(int maxLength) {
        byte[] recent = readUsedBytes();
        Code[] codes = new Code[read(3)];
        selectors = new byte[read(15)];
        if (recent.length == 0 || codes.length > MAX_CODES || !readSelectors(codes.length)) {
            return null;
        }
        codeLengths = new int[codes.length][];
        for (int i = 0; i < codes.length; i++) {
            int[] lengths = readLengths(recent.length + 2);
            if (lengths == null) {
                return null;
            }
            codeLengths[i] = lengths;
            codes[i] = new Code(lengths);
        }
        ByteSink last = new ByteSink();
        int digit = 0;
        symbols = new char[selectors.length * CodeChoice.GROUP];
        while (count < symbols.length && !isOverrun()) {
            int symbol = codes[selectors[count / CodeChoice.GROUP]].read();
            symbols[count++] = (char) symbol;
            if (symbol > recent.length) {
                return isOverrun() || origin >= last.size() ? null : last.slice();
            }
            int times = symbol < 2 ? (symbol + 1) << digit : 1;
            if (symbol < 0 || times > maxLength - last.size()) {
                return null;
            }
            digit = symbol < 2 ? digit + 1 : 0;
            for (int value = promote(recent, Math.max(symbol - 1, 0)); times > 0; times--) {
                last.put(value);
            }
        }
        return null;
    }

    /** Tells whether an encoder would have chosen the codes that were read. That takes far less than sorting. */
    boolean hasCodesOf(boolean apache) {
        CodeChoice choice = CodeChoice.of(symbols, count, codeLengths[0].length, apache);
        return Arrays.equals(choice.selectors(), selectors) && Arrays.deepEquals(choice.lengths(), codeLengths);
    }

    /** Undoes the sort and then the shortening of runs. Returns null if that gives more than {@code maxLength}. */
    @Nullable
    Slice text(Slice last, int maxLength) {
        byte[] bytes = last.array();
        int[] firsts = new int[257];
        for (int at = 0; at < last.length(); at++) {
            firsts[(bytes[at] & 0xFF) + 1]++;
        }
        for (int value = 1; value < firsts.length; value++) {
            firsts[value] += firsts[value - 1];
        }
        // Each rotation's first byte, below the place of the rotation that follows it.
        int[] links = new int[last.length()];
        for (int at = 0; at < last.length(); at++) {
            links[firsts[bytes[at] & 0xFF]++] = (at << Byte.SIZE) | (bytes[at] & 0xFF);
        }
        ByteSink text = new ByteSink(last.length());
        int previous = -1;
        for (int left = last.length(), link = origin << Byte.SIZE, run = 0; left > 0; left--) {
            link = links[link >>> Byte.SIZE];
            int value = link & 0xFF;
            if (run < Bzip2Writer.RUN) {
                run = value == previous ? run + 1 : 1;
                previous = value;
                text.put(value);
            } else if (text.size() + value > maxLength) {
                return null;
            } else {
                for (run = 0; value > 0; value--) {
                    text.put(previous);
                }
            }
        }
        return Slice.of(text.toArray());
    }

    private byte[] readUsedBytes() {
        ByteSink used = new ByteSink();
        for (int row = 0, rows = read(16); row < 16; row++) {
            int columns = (rows & (0x8000 >> row)) == 0 ? 0 : read(16);
            for (int column = 0; column < 16; column++) {
                if ((columns & (0x8000 >> column)) != 0) {
                    used.put((16 * row) + column);
                }
            }
        }
        return used.toArray();
    }

    private boolean readSelectors(int codes) {
        byte[] recent = {0, 1, 2, 3, 4, 5};
        for (int i = 0; i < selectors.length; i++) {
            int rank = 0;
            while (rank < codes && read(1) == 1) {
                rank++;
            }
            if (rank == codes || isOverrun()) {
                return false;
            }
            selectors[i] = promote(recent, rank);
        }
        return true;
    }

    private int @Nullable [] readLengths(int alphabet) {
        int[] lengths = new int[alphabet];
        for (int symbol = 0, length = read(5); symbol < alphabet; symbol++) {
            while (read(1) == 1) {
                length += 1 - (2 * read(1));
            }
            if (length < 1 || length > CodeChoice.LONGEST_CODE) {
                return null;
            }
            lengths[symbol] = length;
        }
        return lengths;
    }

    private static byte promote(byte[] recent, int rank) {
        byte value = recent[rank];
        System.arraycopy(recent, 0, recent, 1, rank);
        recent[0] = value;
        return value;
    }

    private boolean isOverrun() {
        return position > 8L * input.length();
    }

    private int read(int count) {
        int bits = peek(count);
        position += count;
        return bits;
    }

    /** Returns up to 25 bits. Zeros follow the input. */
    private int peek(int count) {
        int at = input.offset() + (int) (position >>> 3);
        int word = 0;
        if (at <= input.end() - Integer.BYTES) {
            word = Bytes.intBe(input.array(), at);
        } else {
            for (int shift = 24; at < input.end(); shift -= Byte.SIZE) {
                word |= (input.array()[at++] & 0xFF) << shift;
            }
        }
        return (word << (position & 7)) >>> (Integer.SIZE - count);
    }

    /** A canonical Huffman code. */
    private final class Code {
        private final int[] counts = new int[CodeChoice.LONGEST_CODE + 1];
        private final int[] byLength;

        Code(int[] lengths) {
            byLength = IntStream.range(0, lengths.length)
                    .map(symbol -> (lengths[symbol] << Short.SIZE) | symbol)
                    .sorted()
                    .toArray();
            Arrays.stream(lengths).forEach(length -> counts[length]++);
        }

        /** Returns the next symbol, or -1 if the bits are none. */
        int read() {
            int bits = peek(CodeChoice.LONGEST_CODE);
            for (int length = 1, first = 0, passed = 0; length < counts.length; length++) {
                int rank = (bits >>> (CodeChoice.LONGEST_CODE - length)) - first;
                if (rank < counts[length]) {
                    position += length;
                    return (char) byLength[passed + rank];
                }
                passed += counts[length];
                first = 2 * (first + counts[length]);
            }
            return -1;
        }
    }
}
