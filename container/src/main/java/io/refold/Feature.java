package io.refold;

import io.refold.container.scan.Technique;

/** A kind of unfolding that {@link RefoldOptions#without} can switch off. Later releases may add more. */
public enum Feature {
    /** gzip members, BGZF included. */
    GZIP(Technique.GZIP),
    /** zlib streams wherever they lie. */
    ZLIB(Technique.ZLIB),
    /** An input that is one DEFLATE stream with no wrapper. */
    RAW_DEFLATE(Technique.RAW_DEFLATE),
    /** ZIP entries and central directories. */
    ZIP(Technique.ZIP),
    /** PNG chunks. */
    PNG(Technique.PNG),
    /** PDF structure, ASCII85 and Type 1 fonts. */
    PDF(Technique.PDF),
    /** Base64, with any alphabet and escapes. */
    BASE64(Technique.BASE64),
    /** JPEG scans. */
    JPEG(Technique.JPEG),
    /** Coding the rows of PNG and PDF images as pixels, by any codec. */
    PIXELS(Technique.PIXELS),
    /** WebP as a pixel codec, even where {@link RefoldOptions#withWebp} asks for it. */
    WEBP(Technique.WEBP),
    /** Branch filters for the code in executables. */
    EXECUTABLES(Technique.EXECUTABLES),
    /** GIF images and animations. */
    GIF(Technique.GIF),
    /** The strips and tiles of TIFF files. */
    TIFF(Technique.TIFF),
    /** The pixels of BMP and PNM files. */
    BITMAPS(Technique.BITMAPS),
    /** tar headers, and the bounds that they set to their members. */
    TAR(Technique.TAR),
    /** Java class files. */
    CLASSES(Technique.CLASSES),
    /** The outlines of TrueType, CFF and Type 1 fonts, in WOFF files too. */
    FONTS(Technique.FONTS),
    /** Tables of binary numbers wherever they lie. */
    NUMBERS(Technique.NUMBERS),
    /** ZIP entries that are compressed with Deflate64. */
    DEFLATE64(Technique.DEFLATE64),
    /** Bytes spelt in hex, as in RTF and SQL. */
    HEX(Technique.HEX),
    /** UTF-16 text that is mostly ASCII. */
    UTF16(Technique.UTF16),
    /** The DEFLATE blocks of Avro files. */
    AVRO(Technique.AVRO),
    /** The DEFLATE chunks of ORC files. */
    ORC(Technique.ORC),
    /** Joining the streams of legacy Office files. */
    OLE(Technique.OLE);

    final Technique technique;

    Feature(Technique technique) {
        this.technique = technique;
    }
}
