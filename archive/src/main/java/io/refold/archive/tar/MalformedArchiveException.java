package io.refold.archive.tar;

import java.io.IOException;

/** The packed file is sound, but what it holds is no tar, or its index makes no sense. */
public final class MalformedArchiveException extends IOException {
    private static final long serialVersionUID = 1;

    public MalformedArchiveException(String message) {
        super(message);
    }

    MalformedArchiveException(String message, Throwable cause) {
        super(message, cause);
    }
}
