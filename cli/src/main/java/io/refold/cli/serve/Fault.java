package io.refold.cli.serve;

import io.refold.BaseException;
import io.refold.BusyException;
import io.refold.DamagedInputException;
import io.refold.LimitExceededException;
import io.refold.MissingCodecException;
import io.refold.NewerFormatException;
import io.refold.NotRefoldException;
import io.refold.NotSeekableException;
import io.refold.RefoldException;
import io.refold.TruncatedInputException;
import io.refold.cli.files.Failure;
import java.io.InterruptedIOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.List;

/** The errors of the protocol. Their codes never change, and refold.h and the Python package repeat them. */
enum Fault {
    USAGE(1, StreamOptions.BadOption.class),
    NOT_REFOLD(2, NotRefoldException.class),
    DAMAGED(3, DamagedInputException.class),
    TRUNCATED(4, TruncatedInputException.class),
    NEWER_FORMAT(5, NewerFormatException.class),
    LIMIT_EXCEEDED(6, LimitExceededException.class, OutOfMemoryError.class),
    MISSING_CODEC(7, MissingCodecException.class),
    /** A base is the only file that the server opens. */
    BASE(8, BaseException.class, Failure.class),
    NOT_SEEKABLE(9, NotSeekableException.class),
    BUSY(10, BusyException.class),
    CANCELLED(11, InterruptedIOException.class),
    PROTOCOL(12, ProtocolException.class),
    INTERNAL(13, Throwable.class);

    /** Messages quote options, which may be as long as a payload. */
    private static final int MAX_MESSAGE = 4096;

    private final int code;

    @SuppressWarnings("ImmutableEnumChecker") // List.of
    private final List<Class<?>> causes;

    Fault(int code, Class<?>... causes) {
        this.code = code;
        this.causes = List.of(causes);
    }

    /** Returns the payload of the error that stands for an exception. */
    static ByteBuffer of(Throwable thrown) {
        StringBuilder details = new StringBuilder();
        if (thrown instanceof RefoldException refusal) {
            details.append("offset=" + refusal.offset() + "\n");
        }
        if (thrown instanceof LimitExceededException limit) {
            limit.memoryNeeded().ifPresent(bytes -> details.append("memory_needed=" + bytes + "\n"));
        } else if (thrown instanceof BaseException base) {
            base.neededHash().ifPresent(hash -> details.append("needed_hash=" + hash + "\n"));
        }
        for (Fault fault : values()) {
            if (fault.causes.stream().anyMatch(cause -> cause.isInstance(thrown))) {
                return fault.saying(Failure.reason(thrown), details.toString());
            }
        }
        throw new AssertionError(thrown);
    }

    ByteBuffer saying(String message) {
        return saying(message, "");
    }

    private ByteBuffer saying(String message, String details) {
        String line = message.substring(0, Math.min(message.length(), MAX_MESSAGE));
        return Message.utf8((char) code + line.replace('\n', ' ') + "\n" + details);
    }
}
