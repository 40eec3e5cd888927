package io.refold.spark;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.FileSystemException;
import java.util.Objects;
import org.apache.hadoop.fs.FSError;

/** What became of one file. Not a record, for Kryo's sake. */
final class Outcome implements Serializable {
    private static final long serialVersionUID = 1;

    /** In lower case, these are the words of the report. */
    enum Status {
        PACKED,
        RESTORED,
        VERIFIED,
        SKIPPED,
        FAILED
    }

    final String name;
    final Status status;
    final long originalBytes;
    final long packedBytes;
    final String detail;

    /** The {@link Item#stamp} of the output that was compared, or empty if that was not the very file. */
    final String stamp;

    Outcome(String name, Status status, long originalBytes, long packedBytes, String detail, String stamp) {
        this.name = name;
        this.status = status;
        this.originalBytes = originalBytes;
        this.packedBytes = packedBytes;
        this.detail = detail;
        this.stamp = stamp;
    }

    static Outcome skipped(String name, String reason) {
        return new Outcome(name, Status.SKIPPED, 0, 0, reason, "");
    }

    static Outcome failed(String name, Throwable cause) {
        // Hadoop's remote exceptions carry the server's stack trace in their message.
        // The JDK's have only a path.
        String reason = cause instanceof FileSystemException || cause.getMessage() == null
                ? cause.toString()
                : cause.getMessage();
        return new Outcome(name, Status.FAILED, 0, 0, reason.split("\n", 2)[0], "");
    }

    /** Hadoop's local store throws an {@link Error} when a disk is full or fails, which no one file should cause. */
    static IOException asException(FSError error) {
        return new IOException(
                Objects.requireNonNullElse(error.getCause(), error).getMessage(), error);
    }

    boolean succeeded() {
        return status != Status.SKIPPED && status != Status.FAILED;
    }

    Outcome withDetail(String detail) {
        return new Outcome(name, status, originalBytes, packedBytes, detail, stamp);
    }
}
