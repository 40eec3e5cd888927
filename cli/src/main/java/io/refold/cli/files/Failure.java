package io.refold.cli.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Trouble with an output. Its message names the file; any other exception is put down to the input. */
public final class Failure extends IOException {
    private static final long serialVersionUID = 1;

    public Failure(String name, String reason) {
        super(name + ": " + reason);
    }

    public Failure(String name, IOException cause) {
        super(name + ": " + reason(cause), cause);
    }

    /** Puts an exception in words, without the path that many of them have for a message. */
    public static String reason(Throwable thrown) {
        if (thrown instanceof UncheckedIOException unchecked) {
            return reason(Objects.requireNonNull(unchecked.getCause()));
        } else if (thrown instanceof NoSuchFileException) {
            return "No such file or directory";
        } else if (thrown instanceof AccessDeniedException) {
            return "Permission denied";
        } else if (thrown instanceof FileAlreadyExistsException) {
            return "already exists; -f overwrites it";
        } else if (thrown instanceof DirectoryNotEmptyException) {
            return "Is a directory";
        } else if (thrown instanceof FileSystemException system && system.getReason() != null) {
            return system.getReason().replace(" or unable to access attributes of symbolic link", "");
        } else if (thrown instanceof IOException && thrown.getMessage() != null) {
            return thrown.getMessage();
        } else if (thrown instanceof OutOfMemoryError) {
            return "out of memory";
        }
        return "internal error: " + thrown;
    }
}
