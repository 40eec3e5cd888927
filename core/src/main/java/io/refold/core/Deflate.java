package io.refold.core;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DataFormatException;

/** Unfolds and refolds a raw DEFLATE stream whose plain text fits in an array. Thread-safe. */
public final class Deflate {
    private static final int CHUNK_HEADER = 2 * Integer.BYTES;

    private Deflate() {}

    /**
     * Unfolds the stream at the start of the input, and verifies that it refolds. Bytes after its end are ignored. The
     * text can be a thousand times the size of the input: for untrusted input use {@link ChunkedUnfolder}.
     *
     * @throws DataFormatException if the stream is invalid or truncated
     */
    public static Unfolded unfold(byte[] input) throws DataFormatException {
        ChunkedUnfolder unfolder = new ChunkedUnfolder();
        List<Unfolded> chunks = unfolder.accept(input, 0, input.length);
        unfolder.finish();
        if (chunks.size() == 1) {
            return chunks.get(0);
        }
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        ByteArrayOutputStream corrections = new ByteArrayOutputStream();
        int compressedLength = 0;
        for (Unfolded chunk : chunks) {
            text.writeBytes(chunk.plainText());
            corrections.writeBytes(ByteBuffer.allocate(CHUNK_HEADER)
                    .putInt(chunk.plainText().length)
                    .putInt(chunk.corrections().length)
                    .array());
            corrections.writeBytes(chunk.corrections());
            compressedLength += chunk.compressedLength();
        }
        // The corrections of a single chunk never end with a zero.
        corrections.write(0);
        return new Unfolded(
                text.toByteArray(),
                corrections.toByteArray(),
                compressedLength,
                chunks.get(0).encoder());
    }

    /**
     * Returns the stream that {@link #unfold} made these of.
     *
     * @throws DataFormatException if the corrections do not fit the text. Not all damage shows here
     */
    public static byte[] refold(byte[] plainText, byte[] corrections) throws DataFormatException {
        ChunkedRefolder refolder = new ChunkedRefolder();
        if (corrections.length == 0 || corrections[corrections.length - 1] != 0) {
            return refolder.refold(plainText, corrections);
        }
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        ByteBuffer chunks = ByteBuffer.wrap(corrections, 0, corrections.length - 1);
        int position = 0;
        while (chunks.remaining() >= CHUNK_HEADER) {
            int textLength = checkLength(chunks.getInt(), plainText.length - position);
            byte[] chunk = new byte[checkLength(chunks.getInt(), chunks.remaining())];
            chunks.get(chunk);
            stream.writeBytes(refolder.refold(Arrays.copyOfRange(plainText, position, position + textLength), chunk));
            position += textLength;
        }
        if (chunks.hasRemaining() || position < plainText.length || stream.size() == 0) {
            throw new DataFormatException("bad corrections: the chunks do not cover the text");
        }
        return stream.toByteArray();
    }

    private static int checkLength(int length, int most) throws DataFormatException {
        if (length < 0 || length > most) {
            throw new DataFormatException("bad corrections: a chunk is too long");
        }
        return length;
    }
}
