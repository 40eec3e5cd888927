package io.refold.cli.job;

import io.refold.RefoldOptions;
import io.refold.cli.files.Input;
import java.io.IOException;

/** What a {@link Batch} does with each file. All but {@link #run} is called on one thread, in the files' order. */
public interface Job<R> {
    R run(Input input, RefoldOptions options) throws IOException;

    /** Shows a result, and tells whether it counts as a success. */
    boolean report(Input input, R result);

    /** Hears of an error that has already been shown. */
    default void failed(Input input, String reason) {}

    default void finish() {}

    /** Tells whether data goes to standard output, so that files must take turns. */
    default boolean usesStandardOutput() {
        return false;
    }
}
