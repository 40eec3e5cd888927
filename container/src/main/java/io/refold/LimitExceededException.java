package io.refold;

import io.refold.container.bytes.Refusal;

/** Restoring would take more memory, or make more output, than the options allow. */
public final class LimitExceededException extends RefoldException {
    private static final long serialVersionUID = 1;

    LimitExceededException(String message, Refusal refusal) {
        super(message, refusal);
    }
}
