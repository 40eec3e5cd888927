package io.refold.archive.create;

/** How many bytes of the tar a frame may hold. */
public record FrameSizes(int most) {
    public static final FrameSizes DEFAULT = new FrameSizes(64 << 20);

    private static final int USUAL = 8 << 20;

    /** Returns what a frame holds unless large files, their likes or copies need more. */
    int usual() {
        return Math.min(most, USUAL);
    }
}
