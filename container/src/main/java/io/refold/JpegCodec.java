package io.refold;

/** Who codes JPEG scans. Later releases may add more. */
public enum JpegCodec {
    /** Refold's own model, in plain Java. */
    BUILT_IN,
    /**
     * Native Lepton, from the optional {@code refold-lepton} artifact, which restoring then needs too. Files that
     * Lepton refuses go to the built-in model.
     */
    LEPTON
}
