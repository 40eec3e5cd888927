package io.refold;

import io.refold.container.bytes.Refusal;

/** The input ends before the packed file does. */
public final class TruncatedInputException extends RefoldException {
    private static final long serialVersionUID = 1;

    TruncatedInputException(String message, Refusal refusal) {
        super(message, refusal);
    }
}
