package io.refold;

import io.refold.container.bytes.Refusal;
import java.util.Optional;

/** A file's {@link RefoldBase base} was not given or is another, or a file cannot serve as a base. */
public final class BaseException extends RefoldException {
    private static final long serialVersionUID = 1;

    /** In hexadecimal, or empty. */
    private final String neededHash;

    BaseException(String message, Refusal refusal) {
        super(message, refusal);
        neededHash = refusal.baseNeeded();
    }

    /** {@return the {@link RefoldBase#hash} that the file names, or nothing if the fault is in the base itself} */
    public Optional<String> neededHash() {
        return neededHash.isEmpty() ? Optional.empty() : Optional.of(neededHash);
    }
}
