package io.refold;

import io.refold.container.restore.Limits;
import io.refold.container.seek.FrameReader;
import io.refold.container.seek.Framing;
import io.refold.container.seek.NoteReader;
import io.refold.container.seek.Salvager;
import io.refold.container.work.Use;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.List;

/**
 * Packs and restores in one call, and opens packed files for range reads and salvage. All methods are thread-safe.
 *
 * @see RefoldOutputStream
 * @see RefoldInputStream
 * @see RefoldProcessor
 */
public final class Refold {
    private Refold() {}

    /**
     * Packs with the default options.
     *
     * @param original any bytes
     * @return the packed file
     * @throws UncheckedIOException if the thread is interrupted
     */
    public static byte[] pack(byte[] original) {
        return pack(original, RefoldOptions.defaults());
    }

    /**
     * Packs with the given options.
     *
     * @param original any bytes
     * @param options how to pack
     * @return the packed file
     * @throws UncheckedIOException if the thread is interrupted, or a codec that the options ask for is missing
     */
    public static byte[] pack(byte[] original, RefoldOptions options) {
        try {
            return run(RefoldProcessor.newPacker(options), original);
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    /**
     * Packs a source to its end. If reading it fails the packed file is not completed, and restores only as truncated.
     *
     * @param source any bytes; it is left open
     * @param target where the packed file goes; it is flushed and left open
     * @param options how to pack
     * @return what was done
     * @throws IOException if either stream fails, or the thread is interrupted
     */
    public static Statistics pack(InputStream source, OutputStream target, RefoldOptions options) throws IOException {
        return Transfer.run(RefoldProcessor.newPacker(options), source, target);
    }

    /**
     * Packs a file. The target appears only once it is whole and on disk, and is open to nobody but its owner.
     *
     * @param source any file
     * @param target the packed file to make
     * @param options how to pack
     * @return what was done
     * @throws java.nio.file.FileAlreadyExistsException if the target exists
     * @throws IOException if reading or writing fails, or the thread is interrupted
     */
    public static Statistics pack(Path source, Path target, RefoldOptions options) throws IOException {
        return Transfer.run(RefoldProcessor.newPacker(options), source, target);
    }

    /**
     * Restores with the default limits.
     *
     * @param packed one packed file, or several that are concatenated
     * @return the original bytes
     * @throws RefoldException if they cannot be restored
     * @throws IOException if the thread is interrupted
     */
    public static byte[] restore(byte[] packed) throws IOException {
        return restore(packed, RefoldOptions.defaults());
    }

    /**
     * Restores with the given limits. The result is held in memory, so it may take a third of the memory limit.
     *
     * @param packed one packed file, or several that are concatenated
     * @param options the limits to keep
     * @return the original bytes
     * @throws RefoldException if they cannot be restored
     * @throws IOException if the thread is interrupted
     */
    public static byte[] restore(byte[] packed, RefoldOptions options) throws IOException {
        Limits limits = options.limits();
        long room = Math.min(Use.RESULT.ceiling(limits.memory()), Integer.MAX_VALUE - 8);
        return run(RefoldProcessor.newRestorer(options.withMaxOutputSize(Math.min(limits.output(), room))), packed);
    }

    /**
     * Restores a source to its end. The bytes written are sure to be the whole original only if this returns.
     *
     * @param source one packed file, or several that are concatenated; it is left open
     * @param target where the original goes; it is flushed and left open
     * @param options the limits to keep
     * @return what was done
     * @throws RefoldException if the source cannot be restored
     * @throws IOException if either stream fails, or the thread is interrupted
     */
    public static Statistics restore(InputStream source, OutputStream target, RefoldOptions options)
            throws IOException {
        return Transfer.run(RefoldProcessor.newRestorer(options), source, target);
    }

    /**
     * Restores a file. The target appears only once it is whole, checked and on disk, and is open to nobody but its owner.
     *
     * @param source one packed file, or several that are concatenated
     * @param target the original to make
     * @param options the limits to keep
     * @return what was done
     * @throws RefoldException if the source cannot be restored
     * @throws java.nio.file.FileAlreadyExistsException if the target exists
     * @throws IOException if reading or writing fails, or the thread is interrupted
     */
    public static Statistics restore(Path source, Path target, RefoldOptions options) throws IOException {
        return Transfer.run(RefoldProcessor.newRestorer(options), source, target);
    }

    /**
     * Opens a file packed {@link RefoldOptions#withSeekable with frames} for range reads, with the default limits.
     *
     * @param packed the packed file, which the result owns and closes; if this throws, it is left open
     * @return a read-only, thread-safe channel over the original bytes, which decodes a frame only as far as it is read.
     *     It has a share of the budget until it is closed
     * @throws NotSeekableException if the file has no index
     * @throws IOException if it cannot be read
     */
    public static SeekableByteChannel openSeekable(SeekableByteChannel packed) throws IOException {
        return openSeekable(packed, RefoldOptions.defaults());
    }

    /**
     * Like {@link #openSeekable(SeekableByteChannel)}, with the given limits.
     *
     * @param packed the packed file, which the result owns and closes; if this throws, it is left open
     * @param options the limits to keep
     * @return a read-only, thread-safe channel over the original bytes
     * @throws NotSeekableException if the file has no index
     * @throws IOException if it cannot be read
     */
    public static SeekableByteChannel openSeekable(SeekableByteChannel packed, RefoldOptions options)
            throws IOException {
        try {
            return new OriginalChannel(packed, new FrameReader(packed, options.limits()));
        } catch (RuntimeException e) {
            throw RefoldProcessor.translate(e);
        }
    }

    /**
     * Says what a packed file holds without restoring it, and so without its base. It takes a dozen small reads if
     * the file is seekable, and otherwise one more for each block. It does not show that the file is sound.
     *
     * @param packed one packed file, or several that are concatenated; it is left open
     * @return what its framing says
     * @throws RefoldException if it is not a packed file, or its framing is broken
     * @throws IOException if it cannot be read
     */
    public static FileFacts readFacts(SeekableByteChannel packed) throws IOException {
        return facts(packed, false);
    }

    /**
     * Like {@link #readFacts}, but reads every byte and compares the checksum of each block. That finds damage at the
     * speed of the disk. Only restoring also checks the last few bytes, which hold the original's length and CRC-32.
     *
     * @param packed one packed file, or several that are concatenated; it is left open
     * @return what its framing says
     * @throws RefoldException if it is not a packed file, or is damaged
     * @throws IOException if it cannot be read
     */
    public static FileFacts checkBlocks(SeekableByteChannel packed) throws IOException {
        return facts(packed, true);
    }

    /**
     * Reads the note that a seekable file was {@link RefoldOutputStream#finish(byte[]) finished} with, restoring nothing.
     *
     * @param packed the packed file, which is left open; of several that are concatenated, the last counts
     * @param options the limits to keep
     * @return the note, which is empty if there is none
     * @throws RefoldException if the file has no index, or its last frame is damaged
     * @throws IOException if it cannot be read
     */
    public static byte[] readNote(SeekableByteChannel packed, RefoldOptions options) throws IOException {
        try {
            return NoteReader.read(packed, options.limits());
        } catch (RuntimeException e) {
            throw RefoldProcessor.translate(e);
        }
    }

    /**
     * Recovers what it can from a damaged file. One damaged byte in each block is repaired, if the original's CRC-32
     * then holds. Beyond that it recovers every intact frame, and everything before the damage in a frame or in a file
     * without frames. Gaps are filled with zeros, so that what follows keeps its place; nothing is written for a loss
     * at the end.
     *
     * @param packed the packed file, which is left open
     * @param out where the recovered bytes go, which is left open
     * @param options the limits to keep
     * @return the damage found, in order, repairs included; empty if the file is whole
     * @throws RefoldException if the file is not Refold's at all, or a limit or missing codec stands in the way
     * @throws IOException if reading or writing fails
     */
    public static List<LostRange> salvage(SeekableByteChannel packed, OutputStream out, RefoldOptions options)
            throws IOException {
        try {
            return new Salvager(packed, out, options.limits())
                    .run().stream().map(LostRange::new).toList();
        } catch (RuntimeException e) {
            throw RefoldProcessor.translate(e);
        }
    }

    private static FileFacts facts(SeekableByteChannel packed, boolean checksAll) throws IOException {
        try {
            return new FileFacts(Framing.read(packed, checksAll));
        } catch (RuntimeException e) {
            throw RefoldProcessor.translate(e);
        }
    }

    private static byte[] run(RefoldProcessor processor, byte[] input) throws IOException {
        try (processor) {
            return processor.processAll(input);
        }
    }
}
