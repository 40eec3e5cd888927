package io.refold.container.format.classfile;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;

/** Takes names and descriptors apart, whatever they hold. */
final class Names {
    private Names() {}

    /** Returns a byte of a text, or 0 outside it. */
    static int at(Slice text, int index) {
        return (index >= 0 && index < text.length()) ? text.array()[text.offset() + index] & 0xFF : 0;
    }

    static int lastIndex(Slice text, char wanted) {
        int index = text.length() - 1;
        while (index >= 0 && at(text, index) != wanted) {
            index--;
        }
        return index;
    }

    static Slice join(String before, Slice text, String after) {
        return new ByteSink(before.length() + text.length() + after.length())
                .put(Slice.of(Ascii.of(before)))
                .put(text)
                .put(Slice.of(Ascii.of(after)))
                .slice();
    }

    /** Returns where the type that begins at an index of a descriptor ends. */
    static int typeEnd(Slice descriptor, int start) {
        int index = start;
        while (at(descriptor, index) == '[') {
            index++;
        }
        if (at(descriptor, index) == 'L') {
            while (index < descriptor.length() && at(descriptor, index) != ';') {
                index++;
            }
        }
        return Math.min(index + 1, descriptor.length());
    }

    /** Returns how many slots a variable takes whose type begins with this byte. */
    static int slots(int type) {
        return (type == 'J' || type == 'D') ? 2 : 1;
    }
}
