package io.refold;

import io.refold.container.bytes.Slice;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Objects;

/**
 * Packs what is written to it. It owns the underlying stream and closes it; the packed file is complete only after
 * {@link #finish} or {@link #close} returns. Not thread-safe. After a failure every write throws, and closing frees
 * everything without completing the file.
 *
 * <p>It cannot know that its writer has failed: call {@link #abort} then, or use {@link Refold#pack(java.io.InputStream,
 * OutputStream, RefoldOptions)}, which does.
 */
public final class RefoldOutputStream extends OutputStream {
    private final OutputStream out;
    private final RefoldProcessor packer;
    private boolean finished;
    private boolean closed;

    /**
     * Packs with the default options.
     *
     * @param out where the packed bytes go
     */
    public RefoldOutputStream(OutputStream out) {
        this(out, RefoldOptions.defaults());
    }

    /**
     * Packs with the given options.
     *
     * @param out where the packed bytes go
     * @param options how to pack
     */
    public RefoldOutputStream(OutputStream out, RefoldOptions options) {
        this(Objects.requireNonNull(out), RefoldProcessor.packer(options));
    }

    RefoldOutputStream(OutputStream out, RefoldProcessor packer) {
        this.out = out;
        this.packer = packer;
    }

    @Override
    public void write(int octet) throws IOException {
        write(new byte[] {(byte) octet}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        if (finished) {
            throw new IOException(closed ? "already closed" : "already finished");
        }
        packer.pump(ByteBuffer.wrap(bytes, offset, length), out);
    }

    /**
     * Flushes the underlying stream. It does not force out bytes that are still being packed, since the packed file
     * must not depend on how it was written.
     */
    @Override
    public void flush() throws IOException {
        packer.checkUsable();
        out.flush();
    }

    /**
     * Ends the {@link RefoldOptions#withSeekable frame} here, so that what follows can be read without what came before.
     * A stream that is being unfolded may carry the frame on a little. It does nothing where there are no frames, or
     * the frame is empty.
     *
     * @throws IOException if this has failed or is closed
     */
    public void endFrame() throws IOException {
        packer.asPacker().endFrame();
    }

    /**
     * Like {@link #finish()}, and keeps a note in the last frame for {@link Refold#readNote}. Restoring ignores it.
     *
     * @param note stored as it is, with checksums
     * @throws IOException if packing or the underlying stream fails
     * @throws IllegalStateException if the file is finished, or has no frame
     */
    public void finish(byte[] note) throws IOException {
        if (finished) {
            throw new IllegalStateException("already finished");
        }
        packer.asPacker().setNote(Slice.of(note));
        finish();
    }

    /**
     * Completes the packed file and leaves the underlying stream open. Calling it again does nothing.
     *
     * @throws IOException if packing or the underlying stream fails
     */
    public void finish() throws IOException {
        finished = true;
        packer.finish();
        packer.drainTo(out);
    }

    /** {@return what has been done so far; it may also be asked after closing} */
    public Statistics statistics() {
        return packer.statistics();
    }

    /**
     * Gives up: frees everything, and closes the underlying stream without completing the file, so that what has been
     * written of it restores only as truncated. A later {@link #close} does nothing.
     *
     * @throws IOException if closing the underlying stream fails
     */
    public void abort() throws IOException {
        if (!closed) {
            closed = true;
            finished = true;
            packer.close();
            out.close();
        }
    }

    /** Completes the packed file, unless an earlier call failed, and closes the underlying stream. */
    @Override
    public void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try (out;
                packer) {
            if (!packer.hasFailed()) {
                finish();
            }
        }
        finished = true;
    }
}
