package io.refold.container.format.ccitt.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.ccitt.CcittTransform;
import io.refold.container.format.ccitt.Changes;
import io.refold.container.format.ccitt.CodeWords;
import io.refold.container.format.ccitt.FaxModel;
import java.util.Arrays;

/** Decodes fax data a row at a time, and writes down the script for {@link FaxModel}. Places are in bits. */
final class FaxParser {
    private static final int LONGEST_WORD = 13;
    private static final int ZEROS_IN_MARK = 11;

    /** How far to look for a sound row after a line was damaged on the wire. */
    private static final int MOST_SKIPPED = 1 << 15;

    /** For each table and each 13 bits, the symbol that they begin with and its length, or 0. */
    private static final char[][] LOOKUPS = {lookup(0), lookup(1), lookup(CodeWords.MODES)};

    final ByteSink script = new ByteSink();
    final ByteSink rows = new ByteSink();

    private final Coding coding;
    private final int width;
    private final byte[] bytes;
    private final byte[] row;
    private final Changes above;
    private int position;
    private int end;
    private boolean marked;

    /** Begins the rows with the one above the first, if any. {@code marked} says whether end marks have been seen. */
    FaxParser(Coding coding, Slice input, Slice rowAbove, boolean marked) {
        this.coding = coding;
        this.marked = marked;
        width = coding.width();
        bytes = new byte[input.length() + 3];
        input.copyTo(bytes, 0);
        if (coding.lowBitFirst()) {
            CcittTransform.mirror(bytes);
        }
        row = new byte[FaxModel.rowLength(width)];
        above = new Changes(width);
        if (rowAbove.length() > 0) {
            rows.put(rowAbove);
            above.read(rowAbove.array(), rowAbove.offset());
        }
    }

    int position() {
        return position;
    }

    boolean isMarked() {
        return marked;
    }

    /** Passes bits that belong to no row. */
    void skipTo(int place) {
        for (; position < place; position++) {
            script.put(bit(position));
        }
    }

    /** Reads a row, by its number in the strip between two places, and tells whether it is there. If not, nothing moves. */
    boolean readRow(long stripStart, int stripEnd, long number) {
        end = stripEnd;
        int start = position;
        int scripted = script.size();
        if (number == 0) {
            above.clear();
        }
        int from = marked ? start : start + Math.floorMod(stripStart - start, coding.alignment());
        while (from >= 0 && from < end && from - start < MOST_SKIPPED) {
            int tag = coding.period() == Coding.TAGGED ? 1 : 0;
            int rowStart = from + tag;
            for (int mark = afterMark(from); mark >= 0; mark = afterMark(rowStart)) {
                rowStart = mark + tag;
            }
            if (rowStart < end && rowStart - start < MOST_SKIPPED && readRowAt(rowStart, number)) {
                marked |= rowStart > from + tag;
                return true;
            }
            position = start;
            script.truncate(scripted);
            // A mark after rows that had none ends the data.
            boolean resumes = marked || (number == 0 && rowStart > from + tag);
            from = resumes ? nextMark(rowStart, Math.min(end, start + MOST_SKIPPED)) : -1;
        }
        return false;
    }

    private boolean readRowAt(int start, long number) {
        skipTo(start);
        boolean twoDimensional = coding.period() == Coding.TAGGED
                ? bit(start - 1) == 0
                : coding.period() == Coding.GROUP_4 || number % coding.period() != 0;
        script.put(FaxModel.ROW | (number == 0 ? FaxModel.FIRST : 0) | (twoDimensional ? FaxModel.TWO_DIMENSIONAL : 0));
        Arrays.fill(row, (byte) 0);
        above.rewind();
        boolean sound = twoDimensional ? readModes() : readRuns();
        if (sound) {
            rows.put(row, 0, row.length);
            above.read(row, 0);
        }
        return sound;
    }

    private boolean readRuns() {
        int x = 0;
        for (int colour = 0; x >= 0 && x < width; colour ^= 1) {
            x = readRun(x, colour);
        }
        return x == width;
    }

    private boolean readModes() {
        int colour = 0;
        for (int a0 = -1; a0 < width; ) {
            int from = Math.max(a0, 0);
            int change = above.after(a0, colour);
            int mode = readSymbol(CodeWords.MODES);
            if (mode == CodeWords.HORIZONTAL) {
                int a1 = readRun(from, colour);
                a0 = a1 < 0 ? -1 : readRun(a1, colour ^ 1);
            } else if (mode == CodeWords.PASS) {
                a0 = paint(from, above.column(change + 1), colour);
            } else {
                a0 = mode < 0 ? -1 : paint(from, above.column(change) + mode - CodeWords.STRAIGHT_DOWN, colour);
                colour ^= 1;
            }
            if (a0 < 0) {
                return false;
            }
        }
        return true;
    }

    /** Returns where a run ends, or -1. */
    private int readRun(int from, int colour) {
        int x = from;
        int symbol;
        do {
            symbol = readSymbol(colour);
            x += CodeWords.pixels(symbol);
        } while (symbol >= CodeWords.MAKE_UP && x <= width);
        return symbol < 0 ? -1 : paint(from, x, colour);
    }

    /** Returns the end, or -1 if the pixels are not in the row. */
    private int paint(int from, int to, int colour) {
        if (to < from || to > width) {
            return -1;
        }
        for (int x = from; colour == 1 && x < to; x = (x | 7) + 1) {
            row[x / Byte.SIZE] |= (byte) ((0xFF >> (x & 7)) & ~(0xFF >> Math.min(to - (x & ~7), Byte.SIZE)));
        }
        return to;
    }

    private int readSymbol(int table) {
        int at = position / Byte.SIZE;
        int window = ((bytes[at] & 0xFF) << 24) | ((bytes[at + 1] & 0xFF) << 16) | ((bytes[at + 2] & 0xFF) << 8);
        int entry = LOOKUPS[table][(window << (position & 7)) >>> (Integer.SIZE - LONGEST_WORD)];
        if (entry == 0 || position + (entry & 0xFF) > end) {
            return -1;
        }
        position += entry & 0xFF;
        script.put(entry >> 8);
        return entry >> 8;
    }

    /** Returns the end of the end mark that stands here after any fill, or -1. */
    private int afterMark(int from) {
        int at = from;
        while (at < end && bit(at) == 0) {
            at++;
        }
        return at < end && at - from >= ZEROS_IN_MARK ? at + 1 : -1;
    }

    /** Returns the start of the next end mark, or -1. */
    private int nextMark(int from, int limit) {
        for (int at = from, zeros = 0; at < limit; at++) {
            if (bit(at) == 1 && zeros >= ZEROS_IN_MARK) {
                return at - ZEROS_IN_MARK;
            }
            zeros = bit(at) == 1 ? 0 : zeros + 1;
        }
        return -1;
    }

    private int bit(int place) {
        return (bytes[place / Byte.SIZE] >> (~place & 7)) & 1;
    }

    private static char[] lookup(int table) {
        char[] entries = new char[1 << LONGEST_WORD];
        for (int symbol = 0; symbol < CodeWords.count(table); symbol++) {
            int word = CodeWords.word(table, symbol);
            int length = CodeWords.length(word);
            int first = (word << (LONGEST_WORD - length)) - entries.length;
            Arrays.fill(entries, first, first + (1 << (LONGEST_WORD - length)), (char) ((symbol << 8) | length));
        }
        return entries;
    }
}
