package io.refold.core;

import io.refold.core.deflate.Token;
import io.refold.core.refold.Refolder;
import java.util.Arrays;
import java.util.zip.DataFormatException;

/** Refolds the chunks of one stream from {@link ChunkedUnfolder}, which must come in order. Not thread-safe. */
public final class ChunkedRefolder {
    /** Well above what any chunk folds to. */
    private static final int MAX_FOLDED = 8 << 20;

    private final Refolder refolder;
    private byte[] history = new byte[0];

    /** Starts at the stream's first chunk. */
    public ChunkedRefolder() {
        refolder = new Refolder();
    }

    /**
     * Returns the bytes of the stream that the next chunk stands for.
     *
     * @throws DataFormatException if the corrections do not fit the text. Not all damage shows here
     */
    public byte[] refold(byte[] plainText, byte[] corrections) throws DataFormatException {
        byte[] text = Arrays.copyOf(history, history.length + plainText.length);
        System.arraycopy(plainText, 0, text, history.length, plainText.length);
        byte[] folded = refolder.refold(text, history.length, plainText.length, corrections, MAX_FOLDED);
        history = Arrays.copyOfRange(text, Math.max(0, text.length - Token.MAX_DISTANCE), text.length);
        return folded;
    }
}
