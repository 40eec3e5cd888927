package io.refold.container.pack;

import io.refold.container.bytes.Slice;
import io.refold.container.work.Engine;

/** An engine that writes a packed file. */
public interface Packing extends Engine {
    /** Ends the frame after the input so far. */
    void endFrame();

    /** Sets what ends the last frame. */
    void setNote(Slice note);

    /** Returns what plain Zstd has made of the input, or -1 if that was not asked for. */
    default long baselineSize() {
        return -1;
    }
}
