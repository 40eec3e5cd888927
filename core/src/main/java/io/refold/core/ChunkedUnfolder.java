package io.refold.core;

import io.refold.core.refold.Refolder;
import io.refold.core.unfold.Corrections;
import io.refold.core.unfold.Segment;
import io.refold.core.unfold.Segmenter;
import io.refold.core.unfold.Unfolder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.zip.DataFormatException;
import org.jspecify.annotations.Nullable;

/**
 * Unfolds one raw DEFLATE stream of any length into chunks of about 2 MiB of plain text, for {@link ChunkedRefolder}.
 * The chunks do not depend on how the input is split. Not thread-safe.
 */
public final class ChunkedUnfolder {
    private static final int CHUNK_SIZE = 2 << 20;

    private static final int SLICE = 1 << 20;

    private final Segmenter segmenter = new Segmenter();
    private final Unfolder unfolder = new Unfolder();
    private final @Nullable ChunkedRefolder verifier;
    private byte[] pending = new byte[0];
    private int pendingLength;
    private long consumed;
    private @Nullable Corrections previous;
    private Segment.Ending ending = Segment.Ending.MORE;

    /** Makes an unfolder that refolds and compares every chunk before it returns it. */
    public ChunkedUnfolder() {
        this(true);
    }

    /** Makes an unfolder that, without verifying, takes about half the time. */
    public ChunkedUnfolder(boolean verify) {
        verifier = verify ? new ChunkedRefolder() : null;
        segmenter.reset(CHUNK_SIZE);
    }

    /**
     * Takes the next bytes of the stream and returns the chunks that they complete. A chunk can be a thousand times the
     * size of its input. Bytes after the stream's end are ignored: the chunks' compressed lengths tell where that is.
     *
     * @throws DataFormatException if the stream is invalid, now and in every later call
     */
    public List<Unfolded> accept(byte[] input, int offset, int length) throws DataFormatException {
        Objects.checkFromIndexSize(offset, length, input.length);
        List<Unfolded> chunks = new ArrayList<>();
        int taken = 0;
        while (taken < length && ending == Segment.Ending.MORE) {
            int slice = Math.min(SLICE, length - taken);
            if (pending.length < pendingLength + slice) {
                pending = Arrays.copyOf(pending, 2 * pendingLength + slice);
            }
            System.arraycopy(input, offset + taken, pending, pendingLength, slice);
            pendingLength += slice;
            taken += slice;
            drain(chunks);
        }
        if (ending == Segment.Ending.BROKEN) {
            throw new DataFormatException("invalid DEFLATE data near byte " + consumed);
        }
        return chunks;
    }

    /** Returns whether the stream has ended, and so its last chunk has been returned. */
    public boolean finished() {
        return ending == Segment.Ending.COMPLETE;
    }

    /**
     * Declares that there is no more input.
     *
     * @throws DataFormatException if the stream has not ended
     */
    public void finish() throws DataFormatException {
        if (!finished()) {
            throw new DataFormatException("the DEFLATE stream is truncated or invalid");
        }
    }

    private void drain(List<Unfolded> chunks) {
        while (ending == Segment.Ending.MORE) {
            Segment segment = segmenter.next(pending, 0, pendingLength, false);
            if (segment == null) {
                return;
            }
            if (segment.ending() != Segment.Ending.BROKEN) {
                chunks.add(unfold(segment));
            }
            ending = segment.ending();
            consumed += segment.compressedLength();
            pendingLength -= segment.compressedLength();
            System.arraycopy(pending, segment.compressedLength(), pending, 0, pendingLength);
        }
    }

    private Unfolded unfold(Segment segment) {
        previous = unfolder.unfold(segment, previous, Unfolder.DEFAULT_MAX_CHAIN);
        byte[] corrections = previous.bytes();
        int start = segment.historyLength();
        Unfolded chunk = new Unfolded(
                Arrays.copyOfRange(segment.text(), start, start + segment.plainLength()),
                corrections,
                segment.compressedLength(),
                Refolder.encoder(corrections, 0, corrections.length));
        if (verifier != null) {
            verify(verifier, chunk);
        }
        return chunk;
    }

    private void verify(ChunkedRefolder refolder, Unfolded chunk) {
        try {
            byte[] refolded = refolder.refold(chunk.plainText(), chunk.corrections());
            if (!Arrays.equals(refolded, 0, refolded.length, pending, 0, chunk.compressedLength())) {
                throw new DataFormatException("different bytes");
            }
        } catch (DataFormatException e) {
            throw new IllegalStateException("a bug in Refold: the chunk at byte " + consumed + " does not refold", e);
        }
    }
}
