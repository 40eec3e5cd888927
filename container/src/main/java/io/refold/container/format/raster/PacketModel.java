package io.refold.container.format.raster;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.mixing.Counters;
import io.refold.core.coder.ArithmeticCoder;

/**
 * Learns where a run-length encoder ends its packets. Encoders differ in how they treat short runs, long packets and
 * the ends of rows, but each is consistent, so a choice is nearly free once its situation has been seen.
 *
 * <p>A packet's header is below 128 for that many bytes and one more, above 128 for a byte repeated 257 less the header
 * times, and 128 for nothing. One method serves both directions.
 */
public final class PacketModel {
    public static final int EMPTY = 128;

    private static final int LONGEST = 128;

    // The counters.
    private static final int IS_EMPTY = 0;
    private static final int IS_RUN = 4;
    private static final int FILLS_ROW = IS_RUN + 32;
    private static final int IS_WHOLE = FILLS_ROW + 8;
    private static final int RUN_LENGTH = IS_WHOLE + 1;
    private static final int GOES_ON = RUN_LENGTH + LONGEST;

    private final Counters counters = new Counters(GOES_ON + 512, 1023);
    private final ArithmeticCoder coder;
    private final byte[] text;
    private final int end;
    private final int rowLength;
    private int at;
    private int rowEnd;
    private boolean afterRun;

    /** The text begins in the given column of a row. Without rows, both numbers are 0. */
    public PacketModel(ArithmeticCoder coder, Slice text, int rowLength, int column) {
        this.coder = coder;
        this.text = text.array();
        this.rowLength = rowLength == 0 ? text.length() + LONGEST : rowLength;
        at = text.offset();
        end = text.end();
        rowEnd = at + this.rowLength - column;
    }

    /** Returns how many bytes of text a packet stands for. */
    public static int textLength(int header) {
        return header < EMPTY ? header + 1 : header == EMPTY ? 0 : 257 - header;
    }

    /** Returns how many bytes follow a header. */
    public static int dataLength(int header) {
        return header < EMPTY ? header + 1 : header == EMPTY ? 0 : 1;
    }

    /** Returns where in the text's array the next packet begins. */
    int position() {
        return at;
    }

    /** Codes the next packet's header, and returns it. */
    public int code(int header) {
        while (rowEnd <= at) {
            rowEnd += rowLength;
        }
        if (at == end || !holds(IS_EMPTY + (rowEnd - at == rowLength ? 1 : 0), header != EMPTY)) {
            return EMPTY;
        }
        int run = run(at, Math.min(end, at + LONGEST + 2));
        afterRun = run > 1 && holds(IS_RUN + 2 * situation(at) + (afterRun ? 1 : 0), header > EMPTY);
        int length = afterRun ? codeRun(run, textLength(header)) : codeLiterals(textLength(header));
        at += length;
        return afterRun ? 257 - length : length - 1;
    }

    private int codeRun(int run, int length) {
        int whole = Math.min(run, LONGEST);
        int inRow = Math.min(whole, rowEnd - at);
        int context = inRow < whole ? 4 : run == LONGEST ? 3 : Math.max(run - LONGEST, 0);
        if (inRow > 1 && holds(FILLS_ROW + context, length == inRow)) {
            return inRow;
        } else if (inRow < whole && holds(IS_WHOLE, length == whole)) {
            return whole;
        }
        int node = 1;
        for (int bit = 6; bit >= 0; bit--) {
            node = 2 * node + counters.code(coder, RUN_LENGTH + node, ((length - 1) >> bit) & 1);
        }
        if (node == LONGEST || node - LONGEST >= whole) {
            throw Refusal.damaged("a run is longer than its text");
        }
        return node - LONGEST + 1;
    }

    private int codeLiterals(int actual) {
        int length = 1;
        for (int next = at + 1; length < LONGEST && next < end; next++, length++) {
            int context = situation(next)
                    | (next == rowEnd ? 16 : 0)
                    | (text[next] == text[next - 1] ? 32 : 0)
                    | (Math.max(length - (LONGEST - 4), 0) << 6);
            if (!holds(GOES_ON + context, length < actual)) {
                break;
            }
        }
        return length;
    }

    /** Says in four bits how long a run begins here within the row, and what follows it if it is of two. */
    private int situation(int from) {
        int limit = Math.min(Math.min(end, from + 4), from < rowEnd ? rowEnd : end);
        int run = run(from, limit);
        int following = run != 2 ? 0 : from + 2 == limit ? 1 : run(from + 2, limit) + 1;
        return (run - 1) | (following << 2);
    }

    private int run(int from, int limit) {
        int to = from + 1;
        while (to < limit && text[to] == text[from]) {
            to++;
        }
        return to - from;
    }

    private boolean holds(int counter, boolean actual) {
        return counters.code(coder, counter, actual ? 1 : 0) == 1;
    }
}
