package io.refold.core.model.go;

import io.refold.core.deflate.Token;

/** Where Go's 64 KiB buffer lies. It slides a little early, and so for a moment holds less than a match may reach. */
public final class SlidingWindow {
    public static final int SIZE = 2 * Token.MAX_DISTANCE;
    /** The parser pauses for more text once it is past this place in the buffer. */
    private static final int PAUSE = SIZE - 262;

    private int start;

    /** Places the buffer for a position that lies {@code offset} bytes into the stream, modulo half the size. */
    public void open(int position, int offset) {
        start = position < Token.MAX_DISTANCE ? 0 : position - offset - Token.MAX_DISTANCE;
    }

    /** Empties the buffer. It will be filled from the given position. */
    public void restart(int position) {
        start = position;
    }

    /** Slides as the encoder has by the time it looks at a position, and returns whether it moved. */
    public boolean slideTo(int position, int limit) {
        int before = start;
        while (position - start > PAUSE && limit - start > SIZE) {
            start += Token.MAX_DISTANCE;
        }
        return start != before;
    }

    /** Returns the first position at which the last slide could have come. */
    public int afterSlide() {
        return start + PAUSE + 1 - Token.MAX_DISTANCE;
    }

    public int oldest(int position) {
        return Math.max(Math.max(0, start), position - Token.MAX_DISTANCE);
    }

    public int end(int limit) {
        return Math.min(limit, start + SIZE);
    }
}
