package io.refold.spark;

import io.refold.RefoldInputStream;
import io.refold.RefoldOptions;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.apache.hadoop.io.compress.Decompressor;
import org.jspecify.annotations.Nullable;

/**
 * Holds the native memory of a {@link RestoringStream}: readers such as SequenceFile's never close their stream, but
 * they do return its decompressor to the pool. It cannot decompress alone, since Hadoop's interface has no way to say
 * that the input has ended, and only then is a restore known to be whole.
 */
final class RestoreLease implements Decompressor {
    private @Nullable RefoldInputStream restored;

    /** Returns the restore that is under way, or starts one that leaves {@code packed} open. */
    InputStream restoring(InputStream packed, RefoldOptions options) {
        if (restored == null) {
            InputStream borrowed = new FilterInputStream(packed) {
                @Override
                public void close() {}
            };
            restored = new RefoldInputStream(borrowed, options);
        }
        return restored;
    }

    @Override
    public void reset() {
        try {
            if (restored != null) {
                restored.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            restored = null;
        }
    }

    @Override
    public void end() {
        reset();
    }

    @Override
    public void setInput(byte[] bytes, int offset, int length) {
        throw streamsOnly();
    }

    @Override
    public boolean needsInput() {
        throw streamsOnly();
    }

    @Override
    public void setDictionary(byte[] bytes, int offset, int length) {
        throw streamsOnly();
    }

    @Override
    public boolean needsDictionary() {
        return false;
    }

    @Override
    public boolean finished() {
        throw streamsOnly();
    }

    @Override
    public int decompress(byte[] bytes, int offset, int length) {
        throw streamsOnly();
    }

    @Override
    public int getRemaining() {
        throw streamsOnly();
    }

    private static UnsupportedOperationException streamsOnly() {
        return new UnsupportedOperationException("restore through RefoldCodec.createInputStream");
    }
}
