package io.refold.container.format.lzw.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.format.lzw.Codes;
import io.refold.container.format.lzw.LzwDialect;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Decodes LZW into its text and its codes, as far as it is valid.
 *
 * <p>Every string of the table has occurred in the text, so the table is just places and lengths, and a code is one
 * copy. A code is consumed only once it has proved valid, so a segment always ends with a whole one.
 */
public final class LzwParser {
    /** Why a segment ends. */
    public enum Ending {
        END_CODE,
        /** The segment is long enough, and the table has just been cleared. */
        CLEARED,
        OUT_OF_BYTES,
        TOO_LONG,
        INVALID_CODE
    }

    /**
     * Codes that begin with an empty table.
     *
     * @param length the bytes that they take, the last of them perhaps in part
     * @param spareBits how many bits of that byte are left, whose value is the codes' padding
     */
    public record Segment(Slice text, Codes codes, int length, int spareBits, Ending ending) {}

    /** Where the text first had each string of the table, and its length. */
    private final int[] starts = new int[LzwDialect.TABLE_SIZE];

    private final char[] lengths = new char[LzwDialect.TABLE_SIZE];

    /**
     * Reads one segment.
     *
     * @param previous the segment whose spare bits come first, if any
     * @param goal the segment ends at the first clear after so much text or so many codes
     * @param most it never has more text or codes than this, the last two codes aside
     */
    public Segment parse(LzwDialect dialect, Slice input, @Nullable Segment previous, int goal, int most) {
        byte[] bytes = input.array();
        int at = input.offset();
        int bits = previous == null ? 0 : previous.codes().padding();
        int held = previous == null ? 0 : previous.spareBits();
        byte[] text = new byte[Math.min(most, 1 << 13)];
        char[] codes = new char[Math.min(input.length(), 1 << 12) + 1];
        int size = 0;
        int count = 0;
        int strings = 0;
        Ending ending = null;
        while (ending == null) {
            int width = dialect.width(strings);
            int wanted = (width - held + 7) >> 3;
            if (wanted > input.end() - at) {
                ending = Ending.OUT_OF_BYTES;
                break;
            }
            int word = bits;
            int filled = held;
            for (int i = 0; i < wanted; i++, filled += Byte.SIZE) {
                int octet = bytes[at + i] & 0xFF;
                word = dialect.highBitFirst() ? (word << Byte.SIZE) | octet : word | (octet << filled);
            }
            int code = dialect.highBitFirst() ? word >>> (filled - width) : word & ((1 << width) - 1);
            int next = dialect.firstFree() + strings;
            int length = code < dialect.clear() ? 1 : code < dialect.firstFree() ? 0 : lengths[code];
            if (code >= next || length > most - size || count - 2 > 2L * most) {
                ending = code >= next ? Ending.INVALID_CODE : Ending.TOO_LONG;
                break;
            }
            at += wanted;
            held = filled - width;
            bits = dialect.highBitFirst() ? word & ((1 << held) - 1) : word >>> width;
            codes = count < codes.length ? codes : Arrays.copyOf(codes, 2 * count);
            codes[count++] = (char) code;
            if (length == 0) {
                strings = 0;
                boolean enough = Math.max(size, count) >= goal;
                ending = code == dialect.end() ? Ending.END_CODE : enough ? Ending.CLEARED : null;
                continue;
            }
            if (length > text.length - size) {
                text = Arrays.copyOf(text, (int) Math.min(2L * text.length, most));
            }
            if (length == 1) {
                text[size] = (byte) code;
            } else {
                // The last symbol goes apart, since the newest string ends with the first symbol of this one.
                System.arraycopy(text, starts[code], text, size, length - 1);
                text[size + length - 1] = text[starts[code] + length - 1];
            }
            if (next < LzwDialect.TABLE_SIZE) {
                starts[next] = size;
                lengths[next] = (char) (length + 1);
            }
            size += length;
            strings++;
        }
        // Thousands of small strips may wait for their jobs, so none keeps more than it needs.
        text = size < text.length - (text.length / 8) ? Arrays.copyOf(text, size) : text;
        codes = count < codes.length - (codes.length / 8) ? Arrays.copyOf(codes, count) : codes;
        return new Segment(new Slice(text, 0, size), new Codes(codes, count, bits), at - input.offset(), held, ending);
    }
}
