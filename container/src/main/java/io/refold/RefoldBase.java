package io.refold;

import io.refold.container.frame.Base;
import io.refold.container.pack.BaseIndex;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A packed file that other files are packed against, so that they cost only what it lacks. <b>They cannot be restored
 * without that very packed file.</b> Load it once: it is immutable and thread-safe, and needs no closing.
 *
 * @see RefoldOptions#withBase
 */
public final class RefoldBase {
    final BaseIndex index;

    private RefoldBase(BaseIndex index) {
        this.index = index;
    }

    /**
     * Loads a base from a file.
     *
     * @param packed any packed file that needs no base itself
     * @param options a quarter of their memory limit for packing is kept, from the start of the base
     * @return the base
     * @throws BaseException if it is damaged, is not a packed file, or needs a base
     * @throws IOException if it cannot be read
     */
    public static RefoldBase load(Path packed, RefoldOptions options) throws IOException {
        try (InputStream in = Files.newInputStream(packed)) {
            return load(in, options);
        }
    }

    /**
     * Loads a base from a stream, like {@link #load(Path, RefoldOptions)}.
     *
     * @param packed is read to its end and left open
     * @param options the limits to keep
     * @return the base
     * @throws BaseException if it is damaged, is not a packed file, or needs a base
     * @throws IOException if it cannot be read
     */
    public static RefoldBase load(InputStream packed, RefoldOptions options) throws IOException {
        try {
            return new RefoldBase(new BaseIndex(
                    packed, options.withMemoryLimit(options.packingMemory()).limits()));
        } catch (RuntimeException e) {
            throw RefoldProcessor.translate(e);
        }
    }

    /** {@return the SHA-256 of the packed file in hexadecimal, by which other files name it} */
    public String hash() {
        return Base.hex(index.base().hash());
    }
}
