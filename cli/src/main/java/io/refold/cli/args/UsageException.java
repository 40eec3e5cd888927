package io.refold.cli.args;

/** The command line makes no sense, so nothing is done. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UsageException(String message) {
        super(message);
    }
}
