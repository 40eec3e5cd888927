package io.refold.archive.files;

import java.io.IOException;

/** Hears how the work goes. Names are {@link RawNames#text text}. Only {@link #advance} is called by other threads. */
@FunctionalInterface
public interface Observer {
    /** The stages of the work. */
    enum Stage {
        FINDING,
        SORTING,
        ARCHIVING,
        COMPARING,
        EXTRACTING
    }

    /** Something is wrong with one member, or with the archive itself. The work goes on. */
    void fault(String name, IOException cause);

    /** A file is passed over, and rightly so. */
    default void skipped(String name, String reason) {}

    /** A file is archived, but may take more room than it would with more memory. */
    default void note(String name, String remark) {}

    /** A member has been archived or extracted. */
    default void done(String name, long size) {}

    /** A stage of this many bytes begins, or of -1 if that is unknown. */
    default void begin(Stage stage, long total) {}

    default void advance(long bytes) {}
}
