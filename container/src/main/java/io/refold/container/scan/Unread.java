package io.refold.container.scan;

import io.refold.container.bytes.Slice;

/** The unread bytes of a layer. Bytes once in an array never change, so steps keep slices of it. */
final class Unread {
    byte[] bytes = Slice.EMPTY.array();

    /** Bytes from here to the position are literal, but not yet a step. */
    int literalStart;

    int position;
    int limit;

    /** The layer offset of index 0. */
    long origin;

    /** The offset at which the enclosed file that is being scanned ends. Readers see nothing beyond it. */
    long fence = Long.MAX_VALUE;

    private boolean ownsArray;

    long offset() {
        return origin + position;
    }

    /** Returns where the bytes that readers may see end. */
    int end() {
        return isFenced() ? (int) (fence - origin) : limit;
    }

    boolean isFenced() {
        return fence <= origin + limit;
    }

    int available() {
        return end() - position;
    }

    /** Adds bytes at the end, making room for {@code expected} unread bytes in all if it has to copy. */
    void append(Slice more, int expected) {
        assert literalStart <= position && position <= limit;
        if (literalStart == limit) {
            origin += limit - more.offset();
            bytes = more.array();
            literalStart = more.offset();
            position = more.offset();
            limit = more.end();
            ownsArray = false;
            return;
        }
        if (!ownsArray || more.length() > bytes.length - limit) {
            int kept = limit - literalStart;
            byte[] larger = new byte[expected > kept + more.length() ? expected + more.length() : kept + more.length()];
            System.arraycopy(bytes, literalStart, larger, 0, kept);
            bytes = larger;
            origin += literalStart;
            position -= literalStart;
            literalStart = 0;
            limit = kept;
            ownsArray = true;
        }
        more.copyTo(bytes, limit);
        limit += more.length();
    }
}
