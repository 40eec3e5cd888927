package io.refold.container.format.bzip2;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.FixedSink;
import io.refold.container.bytes.Slice;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/** Writes one block as Julian Seward's bzip2 does, from the highest bit of each byte. Bits short of a byte are dropped. */
public final class Bzip2Writer {
    public static final long BLOCK_MAGIC = 0x3141_5926_5359L;
    public static final int MAX_BLOCK = Rotations.MAX_LENGTH;

    /** So many equal bytes are followed by a count of further ones. */
    public static final int RUN = 4;

    private static final int LONGEST_RUN = 255;

    private final FixedSink output;
    private long pending;
    private int pendingBits;

    Bzip2Writer(FixedSink output) {
        this.output = output;
    }

    /** Returns the most memory that a block of so much text takes: the sort's, and a few copies of the block. */
    public static long memory(int textLength) {
        return 17L * longestBlock(textLength);
    }

    void put(long bits, int count) {
        pending = (pending << count) | bits;
        for (pendingBits += count; pendingBits >= Byte.SIZE; pendingBits -= Byte.SIZE) {
            output.put((int) (pending >>> (pendingBits - Byte.SIZE)));
        }
    }

    /** The origin is the place of the block itself among its rotations. */
    void putBlock(Slice text, int origin, boolean apache, Runnable checkCancelled) {
        FixedSink block = shortenRuns(text);
        byte[] last = Rotations.lastBytes(block.array(), block.size(), checkCancelled);
        put(BLOCK_MAGIC, 48);
        put(checksum(text), 32);
        put(origin, 25);
        byte[] used = putUsedBytes(last);
        char[] symbols = new char[last.length + 1];
        int count = moveToFront(last, used, symbols);
        checkCancelled.run();
        CodeChoice choice = CodeChoice.of(symbols, count, used.length + 2, apache);
        putChoice(choice);
        int[][] codes =
                Arrays.stream(choice.lengths()).map(Bzip2Writer::canonical).toArray(int[][]::new);
        for (int at = 0; at < count; at++) {
            int code = choice.selectors()[at / CodeChoice.GROUP];
            put(codes[code][symbols[at]], choice.lengths()[code][symbols[at]]);
        }
    }

    private static int longestBlock(int textLength) {
        return (int) Math.min(textLength + (long) (textLength / RUN), MAX_BLOCK);
    }

    private static FixedSink shortenRuns(Slice text) {
        FixedSink block = new FixedSink(new byte[longestBlock(text.length())]);
        byte[] bytes = text.array();
        for (int at = text.offset(), run; at < text.end(); at += run) {
            run = 0;
            while (run < LONGEST_RUN && at + run < text.end() && bytes[at + run] == bytes[at]) {
                if (run++ < RUN) {
                    block.put(bytes[at]);
                }
            }
            if (run >= RUN) {
                block.put(run - RUN);
            }
        }
        return block;
    }

    /** The usual CRC-32 reads bits from the lowest, and bzip2's from the highest. */
    private static long checksum(Slice text) {
        CRC32 crc = new CRC32();
        byte[] mirrored = new byte[4096];
        for (int at = 0; at < text.length(); at += mirrored.length) {
            int length = Math.min(mirrored.length, text.length() - at);
            for (int i = 0; i < length; i++) {
                mirrored[i] = (byte) (Integer.reverse(text.array()[text.offset() + at + i]) >>> 24);
            }
            crc.update(mirrored, 0, length);
        }
        return Long.reverse(crc.getValue()) >>> Integer.SIZE;
    }

    /** Writes which bytes occur, in rows of sixteen, and returns them in order. */
    private byte[] putUsedBytes(byte[] block) {
        int[] rows = new int[16];
        for (byte octet : block) {
            rows[(octet >> 4) & 15] |= 0x8000 >> (octet & 15);
        }
        Arrays.stream(rows).forEach(row -> put(row == 0 ? 0 : 1, 1));
        Arrays.stream(rows).forEach(row -> put(row, row == 0 ? 0 : 16));
        ByteSink used = new ByteSink();
        IntStream.range(0, 256)
                .filter(octet -> (rows[octet >> 4] & (0x8000 >> (octet & 15))) != 0)
                .forEach(used::put);
        return used.toArray();
    }

    /** Turns bytes into their ranks by recency, with runs of rank 0 in bijective base two. Returns the count of symbols. */
    private static int moveToFront(byte[] bytes, byte[] recent, char[] symbols) {
        int count = 0;
        for (int at = 0; at <= bytes.length; at++) {
            int start = at;
            while (at < bytes.length && bytes[at] == recent[0]) {
                at++;
            }
            for (int digits = at - start + 1; digits > 1; digits >>= 1) {
                symbols[count++] = (char) (digits & 1);
            }
            symbols[count++] = (char) (1 + (at < bytes.length ? promote(recent, bytes[at]) : recent.length));
        }
        return count;
    }

    /** Moves a value to the front of a list, and returns where it was. */
    private static int promote(byte[] recent, byte value) {
        int rank = 0;
        for (byte moving = value; ; rank++) {
            byte displaced = recent[rank];
            recent[rank] = moving;
            if (displaced == value) {
                return rank;
            }
            moving = displaced;
        }
    }

    private void putChoice(CodeChoice choice) {
        put(choice.lengths().length, 3);
        put(choice.selectors().length, 15);
        byte[] recent = {0, 1, 2, 3, 4, 5};
        for (byte selector : choice.selectors()) {
            int rank = promote(recent, selector);
            put((2L << rank) - 2, rank + 1);
        }
        for (int[] lengths : choice.lengths()) {
            int current = lengths[0];
            put(current, 5);
            for (int length : lengths) {
                for (; current != length; current += Integer.signum(length - current)) {
                    put(current < length ? 0b10 : 0b11, 2);
                }
                put(0, 1);
            }
        }
    }

    private static int[] canonical(int[] lengths) {
        int[] codes = new int[lengths.length];
        for (int length = 1, next = 0; length <= CodeChoice.LONGEST_CODE; length++, next *= 2) {
            for (int symbol = 0; symbol < lengths.length; symbol++) {
                if (lengths[symbol] == length) {
                    codes[symbol] = next++;
                }
            }
        }
        return codes;
    }
}
