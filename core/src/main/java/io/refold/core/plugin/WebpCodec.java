package io.refold.core.plugin;

/**
 * Lossless WebP, which an application may leave out. The library depends on its provider by default, so the interface
 * has to lie below both. Pixels are ARGB, not premultiplied.
 */
public interface WebpCodec {
    /** Loads native code, and throws if it cannot. To be called once, before anything else. */
    void load() throws Exception;

    /** Returns the pixels of a WebP file, or none if it does not decode. */
    int[] decode(byte[] file);

    /** Returns a WebP file, or no bytes if the library fails. */
    byte[] encode(int[] pixels, int width);
}
