package io.refold;

import io.refold.container.bytes.Refusal;
import java.util.OptionalLong;

/** Restoring would take more memory, or make more output, than the options allow. */
public final class LimitExceededException extends RefoldException {
    private static final long serialVersionUID = 1;

    /** In bytes, or -1. */
    private final long memoryNeeded;

    LimitExceededException(String message, Refusal refusal) {
        super(message, refusal);
        memoryNeeded = refusal.memoryNeeded();
    }

    /** {@return the memory limit that would get past this place, or nothing if it was the output that was too long} */
    public OptionalLong memoryNeeded() {
        return memoryNeeded < 0 ? OptionalLong.empty() : OptionalLong.of(memoryNeeded);
    }
}
