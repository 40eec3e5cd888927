package io.refold.container.scan;

/** The parts of packing that can be switched off. */
public enum Technique {
    GZIP,
    ZLIB,
    RAW_DEFLATE,
    ZIP,
    PNG,
    PDF,
    BASE64,
    JPEG,
    PIXELS,
    WEBP,
    EXECUTABLES,
    GIF,
    TIFF,
    BITMAPS,
    TAR,
    CLASSES,
    FONTS,
    DEFLATE64,
    HEX,
    UTF16,
    AVRO,
    ORC,
    OLE,
    NUMBERS
}
