package io.refold;

import io.refold.container.bytes.Refusal;

/** The input is corrupt, or junk follows it. */
public final class DamagedInputException extends RefoldException {
    private static final long serialVersionUID = 1;

    DamagedInputException(String message, Refusal refusal) {
        super(message, refusal);
    }
}
