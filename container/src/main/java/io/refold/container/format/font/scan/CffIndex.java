package io.refold.container.format.font.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.transform.Walk;

/**
 * An INDEX of a CFF font: a count, offsets, and the entries. Reading one that does not lie whole in the font is a
 * {@link io.refold.container.bytes.Refusal}.
 */
record CffIndex(Slice font, int start, int count, int width) {
    static CffIndex at(Slice font, int start) {
        int count = read(font, start, 2);
        int width = count == 0 ? 1 : read(font, start + 2, 1);
        Walk.require(width >= 1 && width <= Integer.BYTES);
        return new CffIndex(font, start, count, width);
    }

    /** Reads an unsigned big-endian number. */
    static int read(Slice bytes, int at, int width) {
        Walk.require(at >= 0 && at <= bytes.length() - width);
        int value = 0;
        for (int i = 0; i < width; i++) {
            value = (value << 8) | (bytes.array()[bytes.offset() + at + i] & 0xFF);
        }
        return value;
    }

    int end() {
        return count == 0 ? start + 2 : boundary(count);
    }

    Slice entry(int index) {
        Walk.require(index >= 0 && index < count && boundary(index) <= boundary(index + 1));
        return font.slice(boundary(index), boundary(index + 1) - boundary(index));
    }

    private int boundary(int index) {
        int origin = start + 2 + ((count + 1) * width);
        int offset = read(font, start + 3 + (index * width), width);
        Walk.require(offset > 0 && offset <= font.length() - origin);
        return origin + offset;
    }
}
