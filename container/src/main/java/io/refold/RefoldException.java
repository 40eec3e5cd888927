package io.refold;

import io.refold.container.bytes.Refusal;
import java.io.IOException;

/**
 * Packed input could not be restored. The subclass says why. Failures of an underlying stream or channel are never
 * wrapped in this; they surface as they were thrown.
 */
public abstract class RefoldException extends IOException {
    private static final long serialVersionUID = 1;

    /** Where in the packed input the trouble was found. */
    private final long offset;

    RefoldException(String message, Refusal refusal) {
        super(message, refusal.getCause());
        offset = Math.max(refusal.offset(), 0);
    }

    static RefoldException of(Refusal refusal) {
        String reason = String.valueOf(refusal.getMessage());
        String place = " at byte " + Math.max(refusal.offset(), 0);
        return switch (refusal.kind()) {
            case NOT_OURS -> new NotRefoldException(reason, refusal);
            case DAMAGED -> new DamagedInputException("damaged" + place + ": " + reason, refusal);
            case TRUNCATED -> new TruncatedInputException("truncated" + place + ": " + reason, refusal);
            case TOO_NEW -> new NewerFormatException(reason, refusal);
            case OVER_LIMIT -> new LimitExceededException(reason, refusal);
            case MISSING_CODEC -> new MissingCodecException(reason, refusal);
            case NOT_SEEKABLE -> new NotSeekableException(reason, refusal);
            case BASE -> new BaseException(reason, refusal);
        };
    }

    /** {@return where in the packed input the trouble was found: the start of its block, or the end of the input} */
    public final long offset() {
        return offset;
    }
}
