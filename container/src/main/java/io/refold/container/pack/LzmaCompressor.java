package io.refold.container.pack;

import io.refold.container.frame.Format;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.tukaani.xz.FinishableWrapperOutputStream;
import org.tukaani.xz.LZMA2Options;

/** LZMA2, with its dictionary sized to the input and the memory limit. */
final class LzmaCompressor extends Compressor {
    /** The match finder takes about 11.5 bytes for each byte of dictionary, and may have half the memory. */
    private static final int LIMIT_PER_BYTE = 24;

    private static final long MAX_DICTIONARY = 128 << 20;

    private final OutputStream stream;

    /** The length is all that the stream will hold, or a guess at it. */
    LzmaCompressor(long length, long memoryLimit, Rope sample) {
        super(windowLog(length, Math.min(memoryLimit / LIMIT_PER_BYTE, MAX_DICTIONARY)));
        try {
            LZMA2Options options = new LZMA2Options();
            options.setDictSize((int) Math.max(LZMA2Options.DICT_SIZE_MIN, Math.min(length, 1 << windowLog)));
            options.setLcLp(Integer.getInteger("lc", 3), Integer.getInteger("lp", 0));
            options.setPb(Integer.getInteger("pb", 0));
            options.setNiceLen(Integer.getInteger("nice", 64));
            options.setDepthLimit(Integer.getInteger("depth", 0));
            stream = options.getOutputStream(new FinishableWrapperOutputStream(sink));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    int compression() {
        return Format.LZMA2;
    }

    @Override
    OutputStream stream() {
        return stream;
    }

    @Override
    boolean gainsFromFlush() {
        return false;
    }

    @Override
    int impliedHeader() {
        return 0;
    }
}
