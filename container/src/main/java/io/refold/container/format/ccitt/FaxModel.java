package io.refold.container.format.ccitt;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.pixels.model.MaskedOdds;
import io.refold.container.mixing.Counters;
import io.refold.container.work.Cancellation;
import io.refold.core.coder.ArithmeticCoder;

/**
 * Writes rows as a fax encoder would, and asks at each code word whether this one did. It knows no dialect: end marks,
 * tags and padding are all just bits between rows, which it learns.
 *
 * <p>An encoder is told the answers by a <i>script</i>. That has a byte for each bit between rows, which is the bit; one
 * for each row, which is {@link #ROW} and its flags; and one for each code word, which is its symbol.
 */
public final class FaxModel {
    public static final int ROW = 4;
    public static final int TWO_DIMENSIONAL = 1;

    /** The row begins a strip, so the one above counts as white. */
    public static final int FIRST = 2;

    // The fields of the word from which what lies between rows is predicted.
    private static final long QUESTION = 0x3;
    private static final long GAP = 0xFF0;
    private static final long IN_BYTE = 0x7000;
    private static final long IN_PAIR = 0xF000;
    private static final long STRIP_DUE = 0x10000;
    private static final long LAST_ROWS = 0xFF00000;

    private static final long[] MASKS = {
        QUESTION | GAP | STRIP_DUE,
        QUESTION | GAP | STRIP_DUE | IN_BYTE,
        QUESTION | GAP | STRIP_DUE | LAST_ROWS,
        QUESTION | GAP | IN_PAIR
    };

    private static final int SITUATIONS = 9 * 16;
    private static final int SYMBOL_BITS = 7;
    private static final int CHECK_EVERY = 1 << 12;

    private final ArithmeticCoder coder;
    private final byte[] script;
    private final int width;
    private final byte[] output;
    private final Cancellation cancellation;
    private final MaskedOdds between = new MaskedOdds(MASKS, 14, 0, 4);
    private final Counters hits = new Counters(SITUATIONS + 8, 1023);
    private final Counters others = new Counters((SITUATIONS + 8) << SYMBOL_BITS, 255);

    private Changes row;
    private Changes above;
    private int scriptAt;
    private int words;
    private long written;

    /** The bits since the last row: its ones, up to 15, and the zeros after those, up to 15. */
    private int ones;

    private int zeros;
    private int lastRows;
    private int rowsInStrip;
    private int rowsInLastStrip;

    /** The output must be all zeros. A decoder has no script. */
    public FaxModel(ArithmeticCoder coder, byte[] script, int width, byte[] output, Cancellation cancellation) {
        this.coder = coder;
        this.script = script;
        this.width = width;
        this.output = output;
        this.cancellation = cancellation;
        row = new Changes(width);
        above = new Changes(width);
    }

    public static int rowLength(int width) {
        return (width + 7) / Byte.SIZE;
    }

    /** Fills the output. It {@code goesOn} if the row above the first stands just before the rows. */
    public void code(Slice rows, boolean goesOn) {
        int rowLength = rowLength(width);
        if (goesOn) {
            above.read(rows.array(), rows.offset() - rowLength);
        }
        int at = rows.offset();
        while (at < rows.end() || written < (long) Byte.SIZE * output.length) {
            int told = told();
            if (at < rows.end() && ask(0, told >= ROW) == 1) {
                cancellation.check();
                row.read(rows.array(), at);
                codeRow(told);
                at += rowLength;
            } else {
                int bit = ask(1, told == 1);
                write(2 + bit);
                ones = Math.min(ones + bit, 15);
                zeros = bit == 1 ? 0 : Math.min(zeros + 1, 15);
            }
        }
    }

    private int ask(int question, boolean answer) {
        long due = rowsInStrip == rowsInLastStrip ? STRIP_DUE : 0;
        long word = question | (zeros << 4) | (ones << 8) | ((written & 15) << 12) | due | (lastRows << 20);
        return between.code(coder, word, 0, question, answer ? 1 : 0);
    }

    private void codeRow(int told) {
        if (ask(2, (told & FIRST) != 0) == 1) {
            above.clear();
            rowsInLastStrip = rowsInStrip;
            rowsInStrip = 0;
        }
        int twoDimensional = ask(3, (told & TWO_DIMENSIONAL) != 0);
        if (twoDimensional == 1) {
            codeModes();
        } else {
            for (int x = 0, colour = 0; x < width; colour ^= 1) {
                x = codeRun(x, colour);
            }
        }
        Changes done = row;
        row = above;
        above = done;
        above.rewind();
        lastRows = ((lastRows << 1) | twoDimensional) & 0xFF;
        rowsInStrip++;
        ones = 0;
        zeros = 0;
    }

    /** The names are those of the standard: a0 is where coding stands, a1 the next change, b1 and b2 those above. */
    private void codeModes() {
        int colour = 0;
        for (int a0 = -1; a0 < width; ) {
            int from = Math.max(a0, 0);
            int a1 = row.column(row.after(from - 1, colour));
            int change = above.after(a0, colour);
            int b1 = above.column(change);
            int b2 = above.column(change + 1);
            int shift = Math.max(-4, Math.min(a1 - b1, 4));
            int expected = b2 < a1
                    ? CodeWords.PASS
                    : Math.abs(shift) < 4 ? CodeWords.STRAIGHT_DOWN + shift : CodeWords.HORIZONTAL;
            int situation = (16 * (shift + 4)) + (b2 < a1 ? 8 : 0) + (b2 == a1 ? 4 : 0) + (a1 == width ? 2 : 0);
            int mode = codeWord(CodeWords.MODES, expected, situation + (a0 < 0 ? 1 : 0));
            if (mode == CodeWords.HORIZONTAL) {
                a0 = codeRun(codeRun(from, colour), colour ^ 1);
            } else if (mode == CodeWords.PASS) {
                a0 = b2;
            } else {
                a0 = within(from, b1 + mode - CodeWords.STRAIGHT_DOWN);
                colour ^= 1;
            }
        }
    }

    private int codeRun(int from, int colour) {
        int end = row.column(row.after(from - 1, colour));
        int x = from;
        int symbol;
        do {
            int rest = Math.max(end - x, 0);
            int situation = (rest >= CodeWords.LONGEST_MAKE_UP ? 4 : 0) + (rest >= CodeWords.MAKE_UP ? 2 : 0);
            symbol = codeWord(colour, CodeWords.symbolFor(rest), SITUATIONS + situation + (end == width ? 1 : 0));
            x = within(x, x + CodeWords.pixels(symbol));
        } while (symbol >= CodeWords.MAKE_UP);
        return x;
    }

    private int codeWord(int table, int expected, int situation) {
        int told = told();
        int symbol = expected;
        if (hits.code(coder, situation, told == expected ? 1 : 0) == 0) {
            int node = 1;
            for (int place = SYMBOL_BITS - 1; place >= 0; place--) {
                node = (2 * node) + others.code(coder, (situation << SYMBOL_BITS) + node, (told >> place) & 1);
            }
            symbol = node - (1 << SYMBOL_BITS);
            if (symbol >= CodeWords.count(table)) {
                throw Refusal.damaged("a fax has an unknown code word");
            }
        }
        write(CodeWords.word(table, symbol));
        return symbol;
    }

    private int within(int from, int x) {
        if (x < from || x > width) {
            throw Refusal.damaged("a fax leaves its row");
        }
        return x;
    }

    private int told() {
        return coder.decoding() ? 0 : script[scriptAt++];
    }

    /** Drops the bits of an unfinished last byte, which the next step writes. */
    private void write(int word) {
        if (++words % CHECK_EVERY == 0) {
            cancellation.check();
        }
        int length = CodeWords.length(word);
        int at = (int) (written / Byte.SIZE);
        // Shifting left loses the leading one.
        for (int bits = (word << (Integer.SIZE - length)) >>> (written & 7);
                bits != 0 && at < output.length;
                bits <<= Byte.SIZE) {
            output[at++] |= (byte) (bits >>> (Integer.SIZE - Byte.SIZE));
        }
        written += length;
        if (written / Byte.SIZE > output.length) {
            throw Refusal.damaged("a step makes more bytes than it says");
        }
    }
}
