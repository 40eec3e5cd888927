package io.refold;

/** Hears how far packing or restoring has come. It is called on the caller's thread, and should return quickly. */
@FunctionalInterface
public interface ProgressListener {
    /**
     * Called after about each mebibyte read or written, and at the end.
     *
     * @param bytesIn how many bytes have been taken so far
     * @param bytesOut how many have been given
     */
    void progress(long bytesIn, long bytesOut);
}
