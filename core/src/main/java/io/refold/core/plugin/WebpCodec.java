package io.refold.core.plugin;

import org.jspecify.annotations.Nullable;

/**
 * Lossless WebP, which an application may leave out. The library depends on its provider by default, so the interface
 * has to lie below both. Pixels are ARGB, not premultiplied.
 */
public interface WebpCodec {
    /** Loads native code, and throws if it cannot. To be called once, before anything else. */
    void load() throws Exception;

    /** Returns the pixels of a WebP file, or null if it does not decode. */
    int @Nullable [] decode(byte[] file);

    /** Returns a WebP file, or null if the library fails. */
    byte @Nullable [] encode(int[] pixels, int width);
}
