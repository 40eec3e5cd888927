package io.refold;

import io.refold.container.bytes.Refusal;

/** The file was packed by a later release, with a version or an id that this one does not know. */
public final class NewerFormatException extends RefoldException {
    private static final long serialVersionUID = 1;

    NewerFormatException(String message, Refusal refusal) {
        super(message, refusal);
    }
}
