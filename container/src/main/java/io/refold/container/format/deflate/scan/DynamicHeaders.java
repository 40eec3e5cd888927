package io.refold.container.format.deflate.scan;

import io.refold.container.bytes.Bytes;
import io.refold.core.deflate.Header;

/**
 * Searches for the header of a dynamic DEFLATE block (RFC 1951, section 3.2.7) at the start of a byte. It spells three
 * prefix codes, and chance all but never makes each of them complete. Three sieves, each slower and finer than the
 * last, keep the search quick.
 */
final class DynamicHeaders {
    /** The search reads so many bytes from a place, so it misses a shorter stream at the very end. */
    static final int REACH = 80;

    private static final long ONES = 0x0101_0101_0101_0101L;
    private static final long TOPS = ONES << 7;

    /** Multiplying by this gathers the lowest bit of each byte in the top byte. */
    private static final long GATHER = 0x0102_0408_1020_4080L;

    private static final int SHORT_BITS = Header.MAX_LETTER_BITS;
    private static final int LONG_BITS = 15;
    private static final int END_OF_BLOCK = 256;

    /** How much of the code space four lengths of three bits take, out of 2^{@link #SHORT_BITS}. */
    private static final short[] SPACE = new short[1 << 12];

    static {
        for (int four = 1; four < SPACE.length; four++) {
            SPACE[four] = (short) (SPACE[four >> 3] + space(four & 7, SHORT_BITS));
        }
    }

    private DynamicHeaders() {}

    /** Returns the first place from {@code from} with such a header, or {@code to} if there is none before that. */
    static int find(byte[] bytes, int from, int to, int limit) {
        for (int group = from; group < to && group <= limit - REACH; group += Long.SIZE) {
            for (long rest = candidates(bytes, group); rest != 0; rest &= rest - 1) {
                int at = group + Long.numberOfTrailingZeros(rest);
                if (fillsFirstCode(bytes, at) && at < to && fillsOtherCodes(bytes, at, limit)) {
                    return at;
                }
            }
        }
        return to;
    }

    /**
     * Returns a bit for each of 64 places whose block type is 2 and which spell at least twelve lengths. Fewer would
     * leave no code below five bits, and thirty distances cannot fill a code with those. Text has no candidates.
     */
    private static long candidates(byte[] bytes, int group) {
        long any = Bytes.longLe(bytes, group + Long.SIZE) | Bytes.longLe(bytes, group + REACH - Long.BYTES);
        long places = 0;
        for (int i = 0; i < Long.SIZE; i += Long.BYTES) {
            long first = Bytes.longLe(bytes, group + i);
            long fits = (first >>> 2) & (~first >>> 1) & Bytes.longLe(bytes, group + i + 2) & ONES;
            places |= ((fits * GATHER) >>> 56) << i;
            any |= first;
        }
        return (any & TOPS) == 0 ? 0 : places;
    }

    private static boolean fillsFirstCode(byte[] bytes, int at) {
        long lengths = firstLengths(bytes, at);
        int space = SPACE[(int) lengths & 0xFFF]
                + SPACE[(int) (lengths >>> 12) & 0xFFF]
                + SPACE[(int) (lengths >>> 24) & 0xFFF]
                + SPACE[(int) (lengths >>> 36) & 0xFFF]
                + SPACE[(int) (lengths >>> 48) & 0xFFF];
        return space == 1 << SHORT_BITS;
    }

    /** Decodes the lengths of the literals and distances. Chance mostly overfills the first within a few. */
    private static boolean fillsOtherCodes(byte[] bytes, int at, int limit) {
        int literals = 257 + ((bytes[at] & 0xFF) >> 3);
        int total = literals + 1 + (bytes[at + 1] & 31);
        if (literals > 286 || total - literals > 30) {
            return false;
        }
        byte[] table = firstCode(firstLengths(bytes, at));
        long bit = (8L * at) + 17 + (3L * firstCount(bytes, at));
        int literalSpace = 0;
        int distanceSpace = 0;
        int length = -1;
        int symbol = 0;
        while (symbol < total && literalSpace <= 1 << LONG_BITS && bit >> 3 <= limit - Integer.BYTES) {
            int bits = Bytes.intLe(bytes, (int) (bit >> 3)) >>> (bit & 7);
            int entry = table[bits & ((1 << SHORT_BITS) - 1)] & 0xFF;
            int code = entry >> 3;
            int extraBits = Header.extraBits(code);
            int times = Header.shortestRun(code) + ((bits >>> (entry & 7)) & ((1 << extraBits) - 1));
            bit += (entry & 7) + extraBits;
            length = code < 16 ? code : code == 16 ? length : 0;
            if (length < 0 || (length == 0 && symbol <= END_OF_BLOCK && symbol + times > END_OF_BLOCK)) {
                return false;
            }
            int ofLiterals = Math.max(Math.min(times, literals - symbol), 0);
            literalSpace += ofLiterals * space(length, LONG_BITS);
            distanceSpace += (times - ofLiterals) * space(length, LONG_BITS);
            symbol += times;
        }
        // A block may have just one distance, of one bit, or none.
        return symbol == total
                && literalSpace == 1 << LONG_BITS
                && (distanceSpace == 1 << LONG_BITS || distanceSpace == 1 << (LONG_BITS - 1) || distanceSpace == 0);
    }

    /** Makes a table from the next seven bits to a symbol, shifted by three, and its length. */
    private static byte[] firstCode(long lengths) {
        // A bit for each symbol of each length, so that they come out in the order in which codes are given.
        int[] symbols = new int[SHORT_BITS + 1];
        for (int i = 0; i < Header.LETTERS; i++) {
            symbols[(int) (lengths >>> (3 * i)) & 7] |= 1 << Header.letterAt(i);
        }
        byte[] table = new byte[1 << SHORT_BITS];
        for (int length = 1, code = 0; length <= SHORT_BITS; length++, code *= 2) {
            // The codes so far hold whatever the new bit is.
            System.arraycopy(table, 0, table, 1 << (length - 1), 1 << (length - 1));
            for (int rest = symbols[length]; rest != 0; rest &= rest - 1) {
                int reversed = Integer.reverse(code++) >>> (Integer.SIZE - length);
                table[reversed] = (byte) ((Integer.numberOfTrailingZeros(rest) << 3) | length);
            }
        }
        return table;
    }

    private static int firstCount(byte[] bytes, int at) {
        return 4 + ((Bytes.shortLe(bytes, at + 1) >> 5) & 15);
    }

    private static long firstLengths(byte[] bytes, int at) {
        return (Bytes.longLe(bytes, at + 2) >>> 1) & ((1L << (3 * firstCount(bytes, at))) - 1);
    }

    private static int space(int length, int longest) {
        return length == 0 ? 0 : 1 << (longest - length);
    }
}
