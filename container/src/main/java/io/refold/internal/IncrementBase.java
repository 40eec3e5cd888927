package io.refold.internal;

import io.refold.RefoldOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A base that is one seekable file, as the archive module sees it. This is no public API, since an {@link
 * IncrementWriter} trusts its caller for the checksums of bytes that it never reads.
 */
public abstract class IncrementBase {
    /** Looks into options, as only their own package can. */
    public interface Finder {
        @Nullable
        IncrementBase find(RefoldOptions options) throws IOException;
    }

    private static volatile Finder finder = options -> null;

    protected IncrementBase() {}

    /** For the class of bases, before there is any. */
    public static void setFinder(Finder only) {
        finder = only;
    }

    /** Returns the base of some options, or null if they have none of this kind. It is read and checked once. */
    public static @Nullable IncrementBase of(RefoldOptions options) throws IOException {
        return finder.find(options);
    }

    public abstract long originalLength();

    public abstract byte[] note() throws IOException;

    /** Restores it, under the limits of the options. */
    public abstract InputStream original();

    /** Begins a file with frames of at most this size, packed as the options say. */
    public abstract IncrementWriter newIncrement(OutputStream out, int frameSize);
}
