package io.refold.core.model.zlib;

import io.refold.core.correction.Channel;

/** Follows zlib-ng's sliding buffer of two windows, which shows in its tokens. It assumes input in large pieces. */
final class SlidingBuffer {
    private final int size;
    private int start;

    SlidingBuffer(ZlibSettings settings, Channel channel) {
        size = 1 << settings.windowBits();
        boolean slid = channel.start() >= (1 << 15);
        start = slid ? channel.start() - channel.codeStreamOffset(settings.windowBits()) - size : 0;
    }

    /** Returns where the buffer starts in the text. */
    int start() {
        return start;
    }

    /** Returns the last position that has all its lookahead in the buffer. */
    int edge() {
        return start + 2 * size - ZlibSettings.LOOKAHEAD;
    }

    /** Slides the buffer if a position needs it, and returns whether it did. */
    boolean slideFor(int position) {
        boolean slides = position > edge();
        while (position > edge()) {
            start += size;
        }
        return slides;
    }

    void flushed(int position, int kind) {
        if (kind != ZlibSettings.SYNC) {
            start = kind == ZlibSettings.FULL ? position : position - size;
        }
    }
}
