package io.refold.archive.read;

import io.refold.archive.tar.Entry;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** One pass over the members of an archive, in their order. */
public interface Members extends Closeable {
    /** Returns the next member, or null after the last. */
    @Nullable
    Entry next() throws IOException;

    /**
     * Returns the latest member with its extras, which takes a look at its header in the tar. If that contradicts the
     * index it returns null, and the pass goes on by the tar's headers, after the last member that was confirmed.
     */
    @Nullable
    Entry confirm() throws IOException;

    /** Returns the bytes of the latest member, which must be a file. They can be read until {@link #next}. */
    InputStream content();

    /** Restores what follows the last member, so that the checksum of the whole is checked. */
    void checkRest() throws IOException;
}
