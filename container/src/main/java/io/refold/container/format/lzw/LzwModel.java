package io.refold.container.format.lzw;

import io.refold.container.bytes.FixedSink;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.mixing.Counters;
import io.refold.container.work.Cancellation;
import io.refold.container.work.Pool;
import io.refold.core.coder.ArithmeticCoder;
import org.jspecify.annotations.Nullable;

/**
 * Predicts an LZW stream from its text: each code is the longest match, and the table is cleared at its usual size.
 * Every choice is a bit that is 1 if it goes as predicted, and a run of ones takes no bytes at all.
 *
 * <p>One method serves both directions. What the model learns lasts from one stream to the next.
 */
public final class LzwModel {
    private static final Pool<StringTable> TABLES = new Pool<>(StringTable::new);
    private static final int STOP = -1;
    private static final int CHECK_EVERY = 1 << 10;

    // The counters.
    private static final int AT_START = 0;
    private static final int AT_USUAL_SIZE = 1;
    private static final int AT_LAST_SIZE = 2;
    private static final int AT_OTHER_SIZE = 3;
    private static final int WHEN_FULL = 4;
    private static final int AFTER_TEXT = 5;
    private static final int ENDS = 6;
    private static final int ZERO_PADDING = 7;
    private static final int FIRST_TWIN = 8;
    private static final int LAST_TWIN = 9;
    private static final int LONGEST = 10;
    private static final int LENGTH_BITS = 14;

    private final ArithmeticCoder coder;
    private final Cancellation cancellation;
    private final int usualSize;
    private final Counters counters = new Counters(LENGTH_BITS + LzwDialect.MAX_WIDTH, 1023);
    private int lastSize;

    /** Two bits: whether each of the last two strings had its length spelt out. */
    private int spelt;

    /** The latest string's first code. */
    private int string;

    /** The usual size counts all the table's codes, and goes on counting when the table is full. */
    public LzwModel(ArithmeticCoder coder, int usualSize, Cancellation cancellation) {
        this.coder = coder;
        this.usualSize = usualSize;
        this.cancellation = cancellation;
    }

    public void encode(LzwDialect dialect, Slice text, Codes codes) {
        code(dialect, text, codes, null);
    }

    /** Writes the stream but for its first {@code skipped} bits. */
    public void decode(LzwDialect dialect, Slice text, int skipped, FixedSink sink) {
        code(dialect, text, new Codes(new char[0], 0, 0), new CodeWriter(sink, dialect.highBitFirst(), skipped));
    }

    private void code(LzwDialect dialect, Slice text, Codes codes, @Nullable CodeWriter writer) {
        byte[] bytes = text.array();
        int at = text.offset();
        int strings = 0;
        StringTable table = TABLES.take();
        table.clear(dialect);
        for (int index = 0; strings >= 0; index++) {
            if (index % CHECK_EVERY == 0) {
                cancellation.check();
            }
            int actual = index < codes.count() ? codes.values()[index] : STOP;
            int width = dialect.width(strings);
            int size = dialect.firstFree() + strings;
            int code;
            if (clears(index == 0, at == text.end(), size, actual == dialect.clear())) {
                code = dialect.clear();
                lastSize = strings > 0 ? size : lastSize;
                strings = 0;
                table.clear(dialect);
            } else if (at < text.end()) {
                if ((bytes[at] & 0xFF) >= dialect.clear()) {
                    throw Refusal.damaged("a symbol is out of range");
                }
                code = codeString(table, bytes, at, text.end(), actual);
                at += table.length(string);
                strings++;
                if (at < text.end()) {
                    table.add(string, bytes[at] & 0xFF);
                }
            } else if (holds(ENDS, actual != STOP)) {
                code = dialect.end();
                strings = -1;
            } else {
                break;
            }
            if (writer != null) {
                writer.put(code, width);
            }
        }
        TABLES.give(table);
        int padding = holds(ZERO_PADDING, codes.padding() == 0) ? 0 : coder.codeBits(codes.padding(), 7);
        if (writer != null) {
            writer.finish(padding);
        }
    }

    private boolean clears(boolean first, boolean afterText, int size, boolean actual) {
        if (first || size == usualSize) {
            return holds(first ? AT_START : AT_USUAL_SIZE, actual);
        }
        int elsewhere = size == lastSize ? AT_LAST_SIZE : size >= LzwDialect.TABLE_SIZE ? WHEN_FULL : AT_OTHER_SIZE;
        return !holds(afterText ? AFTER_TEXT : elsewhere, !actual);
    }

    /** Sets {@link #string}, and returns the code that the stream has for it. */
    private int codeString(StringTable table, byte[] bytes, int at, int end, int actual) {
        int length = 0;
        boolean longest = false;
        if (!coder.decoding()) {
            string = table.firstTwin(actual);
            length = table.length(actual);
            // Some encoders write nothing but single symbols. It is cheapest to say so even where none is longer.
            boolean goesOnSingly = length == 1 && spelt != 0;
            longest = !goesOnSingly
                    && (at + length == end || table.find(string, bytes[at + length] & 0xFF) == StringTable.NONE);
        }
        longest = holds(LONGEST + spelt, longest);
        spelt = ((spelt << 1) & 2) | (longest ? 0 : 1);
        int most = longest ? end - at : Math.min(codeLength(length), end - at);
        if (coder.decoding()) {
            string = match(table, bytes, at, at + most);
        }
        if (table.lastTwin(string) == string || holds(FIRST_TWIN, actual == string)) {
            return string;
        }
        int last = table.lastTwin(string);
        return holds(LAST_TWIN, actual == last) ? last : coder.codeBits(actual, LzwDialect.MAX_WIDTH);
    }

    private static int match(StringTable table, byte[] bytes, int from, int limit) {
        int code = bytes[from] & 0xFF;
        for (int at = from + 1; at < limit; at++) {
            int longer = table.find(code, bytes[at] & 0xFF);
            if (longer == StringTable.NONE) {
                break;
            }
            code = longer;
        }
        return code;
    }

    private int codeLength(int length) {
        int bits = 0;
        while (bits < LzwDialect.MAX_WIDTH - 1 && !holds(LENGTH_BITS + bits, length < 2 << bits)) {
            bits++;
        }
        return (1 << bits) | coder.codeBits(length, bits);
    }

    private boolean holds(int counter, boolean actual) {
        return counters.code(coder, counter, actual ? 1 : 0) == 1;
    }
}
