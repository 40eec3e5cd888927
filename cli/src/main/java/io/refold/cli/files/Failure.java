package io.refold.cli.files;

import io.refold.BaseException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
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

    /** Returns what to add to the reason, which may be nothing. */
    public static String advice(BaseException failure) {
        if (failure.neededHash().isPresent()) {
            return "; name it with --base";
        }
        return String.valueOf(failure.getMessage()).startsWith("the base is damaged")
                ? "; try --repair on the base"
                : "";
    }

    /** Tells whether the reader of standard output has left, as head does, which is no news to the user. */
    public static boolean isClosedPipe(Throwable thrown) {
        if (thrown instanceof UncheckedIOException unchecked) {
            return isClosedPipe(Objects.requireNonNull(unchecked.getCause()));
        }
        return thrown instanceof Failure && (Output.STANDARD_NAME + ": " + brokenPipe()).equals(thrown.getMessage());
    }

    /** Java gives no error number, and the words are in the user's language, so this breaks a pipe to learn them. */
    private static String brokenPipe() {
        try {
            Pipe pipe = Pipe.open();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                pipe.source().close();
                sink.write(ByteBuffer.allocate(1));
            }
            return "The pipe is being closed";
        } catch (IOException e) {
            return reason(e);
        }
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
        } else if (isNativeTrouble(thrown)) {
            return "a native library cannot be loaded; it needs a temporary folder that takes files and runs programs"
                    + " (REFOLD_OPTS=-Djava.io.tmpdir=FOLDER)";
        }
        return "internal error: " + thrown;
    }

    /** zstd-jni throws the first kind if it cannot link, the second if it cannot unpack, and then the third. */
    private static boolean isNativeTrouble(Throwable thrown) {
        return thrown instanceof UnsatisfiedLinkError
                || ((thrown instanceof ExceptionInInitializerError || thrown instanceof NoClassDefFoundError)
                        && String.valueOf(thrown.getMessage()).contains("zstd"));
    }
}
