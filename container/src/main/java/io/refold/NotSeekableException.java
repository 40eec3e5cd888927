package io.refold;

import io.refold.container.bytes.Refusal;

/** Range reads need an index, which the file lacks or has lost. It may still restore from its start. */
public final class NotSeekableException extends RefoldException {
    private static final long serialVersionUID = 1;

    NotSeekableException(String message, Refusal refusal) {
        super(message, refusal);
    }
}
