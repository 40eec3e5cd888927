package io.refold.container.format.classfile.scan;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.classfile.ClassTransform;
import io.refold.container.format.classfile.Constants;

/** Finds where a class file ends, by its counts and lengths alone. */
final class ClassExtent {
    private final Slice file;
    private long position = ClassTransform.HEADER;

    private ClassExtent(Slice file) {
        this.file = file;
    }

    /** Returns the length of the class that the bytes begin with, more than theirs if it goes on, or less than 0. */
    static long of(Slice bytes) {
        return new ClassExtent(bytes).measure();
    }

    /** Returns the length of an entry of the constant pool, or 1 if its tag is unknown. Three bytes must be there. */
    static int entryLength(byte[] bytes, int at) {
        int tag = bytes[at] & 0xFF;
        return tag == Constants.TEXT
                ? 3 + Bytes.shortBe(bytes, at + 1)
                : 1 + Constants.width(tag, 0) + Constants.width(tag, 1);
    }

    private long measure() {
        for (int left = next() - 1; left > 0 && position + 3 <= file.length(); ) {
            int at = file.offset() + (int) position;
            int length = entryLength(file.array(), at);
            if (length == 1) {
                return -position;
            }
            left -= Constants.size(file.array()[at]);
            position += length;
        }
        position += 6;
        int interfaces = next();
        position += 2L * interfaces;
        for (int list = 0; list < 2; list++) {
            for (int members = next(); members > 0 && position <= file.length(); members--) {
                position += 6;
                skipAttributes();
            }
        }
        skipAttributes();
        return position;
    }

    private void skipAttributes() {
        for (int count = next(); count > 0 && position <= file.length(); count--) {
            position += 2;
            long length = ((long) next() << 16) | next();
            position += length;
        }
    }

    /** Reads 16 bits, which are 0 past the end. */
    private int next() {
        position += 2;
        return position > file.length() ? 0 : Bytes.shortBe(file.array(), file.offset() + (int) position - 2);
    }
}
