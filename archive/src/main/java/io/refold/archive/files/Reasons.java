package io.refold.archive.files;

import java.io.IOException;
import java.nio.file.FileSystemException;

/** Says why a call failed without the path, which may be a temporary one. */
public final class Reasons {
    private Reasons() {}

    public static String of(IOException failure) {
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return reason == null ? failure.getClass().getSimpleName() : reason;
    }
}
