package io.refold;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The {@link RefoldBudget} kept a pack or restore waiting for longer than {@link RefoldOptions#withMaxWait} allows.
 * Nothing is wrong with the bytes, so the same work may succeed later. The stream that threw this has failed, and has
 * given its memory back; a channel for range reads may be read again.
 */
public final class BusyException extends IOException {
    private static final long serialVersionUID = 1;

    BusyException(@Nullable String message) {
        super(message);
    }
}
