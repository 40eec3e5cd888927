package io.refold.container.work;

import io.refold.container.bytes.Slice;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Packing or restoring, driven from outside by one thread at a time. */
public interface Engine extends AutoCloseable {
    /** Takes some of the input, possibly none if {@link #next} has to be called first. */
    void feed(ByteBuffer input);

    void endInput();

    /** Returns more output, never empty, or null if that takes more input or there is no more. */
    @Nullable
    Slice next();

    /** Tells whether all output has been returned. */
    boolean isDone();

    /** Returns what it works with, so that the caller can claim memory for what it keeps of the output. */
    Worksite site();

    @Override
    void close();
}
