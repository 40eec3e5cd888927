package io.refold.container.seek;

import io.refold.container.bytes.Slice;
import org.jspecify.annotations.Nullable;

/** The bits to flip in one byte of the packed file. */
record Flip(long offset, int bits) {
    /** Returns what turns the bytes found at an offset into those expected, if they differ in exactly one. */
    static @Nullable Flip between(Slice expected, Slice found, long offset) {
        Flip flip = null;
        for (int i = 0; i < expected.length() && found.length() == expected.length(); i++) {
            int bits = (expected.array()[expected.offset() + i] ^ found.array()[found.offset() + i]) & 0xFF;
            if (bits != 0 && flip != null) {
                return null;
            } else if (bits != 0) {
                flip = new Flip(offset + i, bits);
            }
        }
        return flip;
    }
}
