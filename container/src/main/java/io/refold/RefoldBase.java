package io.refold;

import io.refold.container.frame.Base;
import io.refold.container.pack.BaseIndex;
import io.refold.container.pack.StepCensus;
import io.refold.container.restore.BaseBytes;
import io.refold.container.restore.BaseFile;
import io.refold.internal.IncrementBase;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;

/**
 * A packed file that other files are packed against, so that they cost only what it lacks. <b>They cannot be restored
 * without that very packed file.</b> Make it once: it is immutable and thread-safe, and needs no closing.
 *
 * <p>Files are packed against its start, which is kept in memory. An archive that has an archive as its base uses all
 * of it instead, and reads the parts that it needs from the file, which therefore has to stay where it is.
 *
 * @see RefoldOptions#withBase
 */
public final class RefoldBase {
    static {
        IncrementBase.setFinder(SeekableBase::find);
    }

    final BaseFile file;
    final BaseIndex start;

    private RefoldBase(BaseBytes bytes, RefoldOptions options, boolean loads) {
        StepCensus steps = new StepCensus();
        file = new BaseFile(
                bytes, options.withMemoryLimit(options.packingMemory()).limits(), steps);
        start = new BaseIndex(file, loads ? file.start().memory() : file.room(), steps);
    }

    /**
     * Checks a base, and loads its start from a file.
     *
     * @param packed any packed file that needs no base itself
     * @param options a quarter of their memory limit for packing is kept, from the start of the base
     * @return the base
     * @throws BaseException if it is damaged, is not a packed file, or needs a base
     * @throws IOException if it cannot be read
     */
    public static RefoldBase load(Path packed, RefoldOptions options) throws IOException {
        return of(packed, options, true);
    }

    /**
     * Loads a base from a stream, like {@link #load(Path, RefoldOptions)}. The packed bytes are kept as well if they fit
     * in another quarter of the limit. If not, archives too are packed against its start alone.
     *
     * @param packed is read to its end and left open
     * @param options the limits to keep
     * @return the base
     * @throws BaseException if it is damaged, is not a packed file, or needs a base
     * @throws IOException if it cannot be read
     */
    public static RefoldBase load(InputStream packed, RefoldOptions options) throws IOException {
        return reading(() -> new RefoldBase(new BaseBytes.Streamed(packed, options.packingMemory()), options, true));
    }

    /**
     * Like {@link #load(Path, RefoldOptions)}, but reads nothing until it is needed, which suits archives. If the base
     * is damaged, restoring fails only where it needs the damaged part, and packing fails at once.
     *
     * @param packed any packed file that needs no base itself
     * @param options the limits to keep
     * @return the base
     * @throws IOException if it cannot be opened
     */
    public static RefoldBase open(Path packed, RefoldOptions options) throws IOException {
        return of(packed, options, false);
    }

    /**
     * {@return the SHA-256 of the packed file in hexadecimal, by which other files name it}
     *
     * @throws UncheckedIOException if it was only {@link #open opened}, and proves unfit as a base
     */
    public String hash() {
        try {
            return Base.hex(reading(file::layout).hash());
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    /** {@return whether its start has been loaded, and the memory limit has kept the rest of it out} */
    public boolean isPartlyLoaded() {
        return file.hasCutStart();
    }

    static <T> T reading(Supplier<T> action) throws IOException {
        try {
            return action.get();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (RuntimeException e) {
            throw RefoldProcessor.translate(e);
        }
    }

    private static RefoldBase of(Path packed, RefoldOptions options, boolean loads) throws IOException {
        if (Files.isRegularFile(packed)) {
            BaseBytes bytes = new BaseBytes.OnDisk(packed);
            return reading(() -> new RefoldBase(bytes, options, loads));
        }
        try (InputStream in = Files.newInputStream(packed)) {
            return load(in, options);
        }
    }
}
