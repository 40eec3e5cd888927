package io.refold.core.refold;

import java.util.zip.DataFormatException;

/** The corrections name a model, or settings of one, that only a later release can know. */
public final class UnknownModelException extends DataFormatException {
    private static final long serialVersionUID = 1;

    UnknownModelException(String what) {
        super(what + ": upgrade Refold to restore this");
    }
}
