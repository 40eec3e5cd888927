package io.refold.container.format.deflate.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.transform.Transform;
import io.refold.core.deflate.Dialect;
import org.jspecify.annotations.Nullable;

/** What a file format puts around a DEFLATE stream. */
public interface Wrapper {
    /** A trailer is never longer than this. */
    int MAX_TRAILER = 24;

    /**
     * The wrapper's share of the stream's first step.
     *
     * @param trailerLength how many bytes after the stream the transform recomputes
     */
    record Wrapping(Transform transform, byte[] recipe, int trailerLength) {}

    String format();

    int headerLength();

    /** Returns what listings call a stream that stays folded, if its header names it. */
    default String name(Slice header) {
        return "";
    }

    default Dialect dialect() {
        return Dialect.DEFLATE;
    }

    /** Tells whether the header is too telling to be chance, so that even a short broken stream is a real one. */
    boolean isCertain();

    /** Tells whether what follows a short complete stream shows that it is a real one. */
    default boolean isConfirmedBy(Slice following, int trailerLength) {
        return trailerLength > 0;
    }

    /** Tells whether what the wrapper says of the lengths of a stream that has ended, if anything, is true. */
    default boolean agrees(Slice following, long compressedLength, long plainLength) {
        return true;
    }

    /**
     * Describes the first step.
     *
     * @param following the bytes after the stream, if this step is all of it; else null
     */
    Wrapping wrap(Slice header, Slice plain, int compressedLength, @Nullable Slice following);
}
