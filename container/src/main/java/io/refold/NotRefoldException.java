package io.refold;

import io.refold.container.bytes.Refusal;

/** The input does not begin like a packed file. */
public final class NotRefoldException extends RefoldException {
    private static final long serialVersionUID = 1;

    NotRefoldException(String message, Refusal refusal) {
        super(message, refusal);
    }
}
