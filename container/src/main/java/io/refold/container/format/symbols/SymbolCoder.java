package io.refold.container.format.symbols;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;

/**
 * Codes numbers in either direction by asymmetric numeral systems (Duda, arXiv:1311.2540), whose decoder neither
 * divides nor searches. The state stays within 2^31 to 2^63. It unwinds in reverse, so the encoder notes a run of
 * numbers and then codes them last to first. Reusable, by one thread at a time.
 */
public final class SymbolCoder {
    private static final int RUN = 1 << 15;
    private static final long LEAST_STATE = 1L << 31;
    private static final int SLOT_MASK = (1 << Odds.PRECISION) - 1;

    private boolean decoding;

    /** How many more numbers the run holds. */
    private int room;

    /** For each number, from the top down: its symbol's entry, with the value of its bits for the least number. */
    private long[] notes = new long[0];

    private byte[] words = new byte[0];
    private ByteSink output = new ByteSink();
    private Slice input = Slice.EMPTY;
    private int position;
    private long state;

    public void startEncoding() {
        decoding = false;
        if (notes.length == 0) {
            notes = new long[RUN];
            words = new byte[(Integer.BYTES * RUN) + Long.BYTES];
        }
        room = RUN;
    }

    /** Zeros follow the given bytes for ever. */
    public void startDecoding(Slice coded) {
        decoding = true;
        input = coded;
        position = coded.offset();
        room = 0;
    }

    /** Lets go of the coded bytes, and returns them if they were encoded. */
    public Slice finish() {
        if (!decoding && room < RUN) {
            writeRun();
        }
        Slice coded = output.slice();
        output = new ByteSink();
        input = Slice.EMPTY;
        return coded;
    }

    public boolean decoding() {
        return decoding;
    }

    /** Codes a number of the alphabet and returns it. */
    public int code(Odds odds, int context, int actual) {
        return decoding ? decode(odds, context) : encode(odds, context, actual);
    }

    public int encode(Odds odds, int context, int number) {
        long entry = odds.take(context, odds.symbols[number]);
        if (entry < 0 && !odds.renew(context)) {
            entry = odds.take(context, odds.symbols[number]);
        }
        notes[--room] = noted(entry, number);
        if (room == 0) {
            writeRun();
        }
        return number;
    }

    private static long noted(long entry, int number) {
        long offset = (long) number - (char) (entry >> Odds.LEAST);
        return (offset << Odds.LEAST) | (entry & ((1L << Odds.LEAST) - 1));
    }

    public int decode(Odds odds, int context) {
        if (--room < 0) {
            readRun();
        }
        int slot = (int) state & SLOT_MASK;
        long entry = odds.take(context, odds.find(context, slot));
        if (entry < 0 && !odds.renew(context)) {
            entry = odds.take(context, odds.find(context, slot));
        }
        return advance(entry, slot);
    }

    private int advance(long entry, int slot) {
        long rest = ((state >>> Odds.PRECISION) * (char) entry) + slot - ((int) entry >> Odds.START);
        int bits = (int) (entry >> Odds.BITS) & 15;
        long next = rest >>> bits;
        state = next < LEAST_STATE ? (next << 32) | readWord() : next;
        return (char) (entry >> Odds.LEAST) + (int) (rest - (next << bits));
    }

    private long readWord() {
        if (input.end() - position < Integer.BYTES) {
            return 0;
        }
        position += Integer.BYTES;
        return Bytes.intLe(input.array(), position - Integer.BYTES) & 0xFFFF_FFFFL;
    }

    private void readRun() {
        state = ((readWord() << 32) | readWord()) & Long.MAX_VALUE;
        room = RUN - 1;
    }

    private void writeRun() {
        long x = LEAST_STATE;
        int at = words.length;
        for (int i = room; i < RUN; i++) {
            long note = notes[i];
            long frequency = note & 0xFFFF;
            int bits = (int) (note >> Odds.BITS) & 15;
            // Writes the word in any case, and keeps it if the state would overflow: no branch to guess wrong.
            int full = (int) ((frequency - 1 - (x >>> (63 - Odds.PRECISION - bits))) >> 63);
            Bytes.putIntLe(words, at - Integer.BYTES, (int) x);
            at -= full & Integer.BYTES;
            x = ((x >>> (full & 32)) << bits) | (note >> Odds.LEAST);
            x += (Quotients.of(x, (int) frequency) * (SLOT_MASK + 1 - frequency)) + ((int) note >> Odds.START);
        }
        assert x >= LEAST_STATE : "the state has neither run empty nor overflowed";
        output.putIntLe((int) (x >>> 32)).putIntLe((int) x).put(words, at, words.length - at);
        room = RUN;
    }
}
