package io.refold.container.scan;

/** What compresses the blocks. */
public enum Backend {
    ZSTD,
    LZMA2,
    MIXING
}
