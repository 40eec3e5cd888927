package io.refold.container.format.text;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.FixedSink;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Format;
import org.jspecify.annotations.Nullable;

/**
 * How digits are broken into lines. A separator stands only between digits, or at the very start.
 *
 * @param first how many digits come before the first separator
 * @param width how many each later line holds, or 0 if there is only one line
 */
public record Lines(int first, int width, Slice separator) {
    public static final Lines UNBROKEN = new Lines(0, 0, Slice.EMPTY);

    static Lines read(ByteSource recipe) {
        int width = recipe.getVarint(Format.MAX_LENGTH);
        return width == 0 ? UNBROKEN : new Lines(recipe.getVarint(Format.MAX_LENGTH), width, recipe.rest());
    }

    public void write(ByteSink recipe) {
        recipe.putVarint(width);
        if (width > 0) {
            recipe.putVarint(first).put(separator);
        }
    }

    /** Returns how many bytes this many digits take with their separators. */
    public long length(int digits) {
        long separators = width == 0 || digits <= first ? 0 : (digits - first - 1) / width + 1;
        return digits + separators * separator.length();
    }

    /** Without a spelling, digits stand for themselves. */
    void lay(Slice digits, @Nullable Spelling spelling, FixedSink sink) {
        int count = width == 0 ? digits.length() : Math.min(first, digits.length());
        for (int done = 0; ; count = Math.min(width, digits.length() - done)) {
            if (spelling == null) {
                sink.put(digits.array(), digits.offset() + done, count);
            } else {
                spelling.put(digits.array(), digits.offset() + done, count, sink);
            }
            done += count;
            if (done == digits.length()) {
                return;
            }
            sink.put(separator);
        }
    }
}
