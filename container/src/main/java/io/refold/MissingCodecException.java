package io.refold;

import io.refold.container.bytes.Refusal;

/** The work needs an optional or native library that cannot be loaded. The message names it. */
public final class MissingCodecException extends RefoldException {
    private static final long serialVersionUID = 1;

    MissingCodecException(String message, Refusal refusal) {
        super(message, refusal);
    }
}
