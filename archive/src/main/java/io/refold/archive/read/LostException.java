package io.refold.archive.read;

import java.io.IOException;

/** The bytes that were asked for lie in damage that salvage could not repair. */
final class LostException extends IOException {
    private static final long serialVersionUID = 1;

    /** Where in the tar the loss ends, or {@link Long#MAX_VALUE} if nothing follows it. */
    final long end;

    LostException(long end) {
        super("lost to damage in the archive");
        this.end = end;
    }
}
