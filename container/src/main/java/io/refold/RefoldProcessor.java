package io.refold;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Rope;
import io.refold.container.bytes.Slice;
import io.refold.container.inventory.Inventory;
import io.refold.container.pack.Packing;
import io.refold.container.restore.Restorer;
import io.refold.container.work.Claim;
import io.refold.container.work.Engine;
import io.refold.container.work.Overdue;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Packs or restores bytes that the caller pushes in and drains out, doing no I/O of its own. The streams are built on
 * it.
 *
 * <p>Alternate {@link #feed} and {@link #drain} until the input is used up, call {@link #finish}, then drain until
 * {@link #isDone}. Buffers may be heap or direct and of any size; they stay the caller's, and none is referred to after
 * a call returns. Calls compute, and wait for their turn in the {@link RefoldBudget}.
 *
 * <p>Not thread-safe, but it may move between threads. Interrupting the calling thread stops the work with an {@link
 * InterruptedIOException}. After any failure every call throws. Always {@link #close} it: it owns native memory and a share of the budget,
 * which are otherwise given back only once it is collected.
 */
public final class RefoldProcessor implements Closeable {
    private static final int PROGRESS_STEP = 1 << 20;

    private final Engine engine;
    private final Inventory inventory;
    private final @Nullable ProgressListener progress;
    private Slice undrained = Slice.EMPTY;
    private long bytesIn;
    private long bytesOut;
    private long reported;
    private @Nullable Throwable failure;
    private boolean finished;
    private boolean done;
    private boolean closed;

    RefoldProcessor(Engine engine, Inventory inventory, RefoldOptions options) {
        this.engine = engine;
        this.inventory = inventory;
        progress = options.progressListener();
    }

    /**
     * Starts packing.
     *
     * @param options how to pack
     * @return a processor that the caller must close
     */
    public static RefoldProcessor packer(RefoldOptions options) {
        return newPacker(options).watched();
    }

    /**
     * Starts restoring one packed file, or several that are concatenated.
     *
     * @param options the limits to keep
     * @return a processor that the caller must close
     */
    public static RefoldProcessor restorer(RefoldOptions options) {
        return newRestorer(options).watched();
    }

    /** For callers that are sure to close it. */
    static RefoldProcessor newPacker(RefoldOptions options) {
        Inventory inventory = options.newInventory();
        return new RefoldProcessor(options.newPacker(inventory), inventory, options);
    }

    /** For callers that are sure to close it. */
    static RefoldProcessor newRestorer(RefoldOptions options) {
        Inventory inventory = options.newInventory();
        return new RefoldProcessor(new Restorer(options.limits(), inventory, 0, null).readingOn(), inventory, options);
    }

    /**
     * Takes bytes from a buffer and advances its position. It takes none while output has to be drained first.
     *
     * @param input the next bytes
     * @return how many bytes were taken
     * @throws IOException if this has failed or is closed
     * @throws IllegalStateException after {@link #finish}
     */
    public int feed(ByteBuffer input) throws IOException {
        checkUsable();
        if (finished) {
            throw new IllegalStateException("the input has been finished");
        }
        int start = input.position();
        try {
            engine.feed(input);
            bytesIn += input.position() - start;
            report(false);
        } catch (RuntimeException | Error e) {
            throw fail(e);
        }
        return input.position() - start;
    }

    /**
     * Says that there is no more input. Calling it again does nothing.
     *
     * @throws IOException if this has failed or is closed
     */
    public void finish() throws IOException {
        checkUsable();
        if (!finished) {
            finished = true;
            try {
                engine.endInput();
            } catch (RuntimeException | Error e) {
                throw fail(e);
            }
        }
    }

    /**
     * Puts output in a buffer and advances its position. Restored bytes are sure to be the whole original only once
     * {@link #isDone}; all that precedes any damage is given before the exception.
     *
     * @param output where to put it
     * @return how many bytes were put: 0 only if the buffer is full, more input is needed or all is done
     * @throws RefoldException if packed input cannot be restored
     * @throws IOException if this has failed or is closed
     */
    public int drain(ByteBuffer output) throws IOException {
        if (output.isReadOnly()) {
            throw new ReadOnlyBufferException();
        }
        Slice bytes = take(output.remaining());
        output.put(bytes.array(), bytes.offset(), bytes.length());
        return bytes.length();
    }

    /** {@return whether the input is finished, all output is drained and, when restoring, every check has passed} */
    public boolean isDone() {
        return done;
    }

    /** {@return what has been done so far; it may also be asked after closing} */
    public Statistics statistics() {
        return new Statistics(
                bytesIn,
                bytesOut,
                engine instanceof Packing packer ? packer.baselineSize() : -1,
                engine instanceof Restorer restorer ? restorer.baseHash() : "",
                inventory.total());
    }

    /** Abandons unfinished work, and returns once no thread works for this and its native memory is freed. */
    @Override
    public void close() {
        if (!closed) {
            closed = true;
            undrained = Slice.EMPTY;
            engine.close();
        }
    }

    /** Drains without copying. */
    Slice take(int maxLength) throws IOException {
        checkUsable();
        try {
            if (undrained.length() == 0 && !done) {
                undrained = Objects.requireNonNullElse(engine.next(), Slice.EMPTY);
            }
            Slice taken = undrained.slice(0, Math.min(undrained.length(), maxLength));
            undrained = undrained.from(taken.length());
            bytesOut += taken.length();
            boolean ending = !done && undrained.length() == 0 && engine.isDone();
            done |= ending;
            if (ending) {
                engine.close();
            }
            report(ending);
            return taken;
        } catch (RuntimeException | Error e) {
            throw fail(e);
        }
    }

    /** Runs all of the input through, and returns all the output. That is charged to the budget until it is whole. */
    byte[] processAll(byte[] input) throws IOException {
        Claim claim = engine.site().newClaim();
        Rope output = new Rope();
        for (ByteBuffer rest = ByteBuffer.wrap(input); !done; ) {
            if (rest.hasRemaining()) {
                feed(rest);
            } else {
                finish();
            }
            output.add(take(Integer.MAX_VALUE));
            try {
                claim.resize(bytesOut);
            } catch (RuntimeException e) {
                throw fail(e);
            }
        }
        return output.toArray();
    }

    /** Feeds all of the input, writing whatever output that yields. */
    void pump(ByteBuffer input, OutputStream out) throws IOException {
        do {
            feed(input);
            drainTo(out);
        } while (input.hasRemaining());
    }

    /** Has the engine do something else than take input, and writes whatever output that yields. */
    void work(Runnable action, OutputStream out) throws IOException {
        checkUsable();
        try {
            action.run();
        } catch (RuntimeException | Error e) {
            throw fail(e);
        }
        drainTo(out);
    }

    void drainTo(OutputStream out) throws IOException {
        for (Slice bytes = take(Integer.MAX_VALUE); bytes.length() > 0; bytes = take(Integer.MAX_VALUE)) {
            try {
                bytes.writeTo(out);
            } catch (IOException | RuntimeException e) {
                failure = e;
                engine.close();
                throw e;
            }
        }
    }

    /** Returns the engine of a processor that packs, and is fit to go on. */
    Packing asPacker() throws IOException {
        checkUsable();
        return (Packing) engine;
    }

    boolean hasFailed() {
        return failure != null;
    }

    /** Never 0 before the end, since callers such as {@code GZIPInputStream} take that for the end. */
    int available() {
        return done ? 0 : Math.max(undrained.length(), 1);
    }

    void checkUsable() throws IOException {
        if (closed) {
            throw new IOException("already closed");
        } else if (failure instanceof IOException same) {
            throw same;
        } else if (failure != null) {
            throw new IOException("an earlier call failed", failure);
        }
    }

    /** Turns what an engine threw into the exception to throw, or throws it if it is unchecked by nature. */
    static IOException translate(Throwable thrown) {
        if (thrown instanceof Refusal refusal) {
            return RefoldException.of(refusal);
        } else if (thrown instanceof Overdue) {
            return new BusyException(thrown.getMessage());
        } else if (thrown instanceof CancellationException) {
            return new InterruptedIOException("interrupted");
        } else if (thrown instanceof Error error) {
            throw error;
        }
        throw (RuntimeException) thrown;
    }

    private RefoldProcessor watched() {
        engine.site().closeWhenCollected();
        return this;
    }

    private IOException fail(Throwable thrown) {
        failure = thrown;
        engine.close();
        IOException translated = translate(thrown);
        failure = translated;
        return translated;
    }

    private void report(boolean ending) {
        if (progress != null && (ending || bytesIn + bytesOut - reported >= PROGRESS_STEP)) {
            reported = bytesIn + bytesOut;
            progress.progress(bytesIn, bytesOut);
        }
    }
}
