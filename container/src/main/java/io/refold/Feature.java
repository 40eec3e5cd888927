package io.refold;

/** A kind of unfolding that {@link RefoldOptions#without} can switch off. Later releases may add more. */
public enum Feature {
    /** gzip members, BGZF included. */
    GZIP,
    /** zlib streams wherever they lie. */
    ZLIB,
    /** DEFLATE streams with no wrapper. They are searched for only while the formats that wrap DEFLATE are on too. */
    RAW_DEFLATE,
    /** ZIP entries and central directories. */
    ZIP,
    /** PNG chunks. */
    PNG,
    /** PDF structure, ASCII85 and Type 1 fonts. */
    PDF,
    /** Base64, with any alphabet and escapes. */
    BASE64,
    /** JPEG scans. */
    JPEG,
    /** Coding the rows of images as pixels, by any codec. */
    PIXELS,
    /** WebP as a pixel codec, even where {@link RefoldOptions#withWebp} asks for it. */
    WEBP,
    /** Branch filters for the code in executables. */
    EXECUTABLES,
    /** Decrypting the PDFs whose user password is empty. */
    PDF_ENCRYPTION,
    /** GIF images and animations. */
    GIF,
    /** The strips and tiles of TIFF files. */
    TIFF,
    /** The pixels of BMP and PNM files. */
    BITMAPS,
    /** tar headers, and the bounds that they set to their members. */
    TAR,
    /** Java class files. */
    CLASSES,
    /** The outlines of TrueType, CFF and Type 1 fonts, in WOFF files too. */
    FONTS,
    /** Tables of binary numbers wherever they lie. */
    NUMBERS,
    /** ZIP entries that are compressed with Deflate64. */
    DEFLATE64,
    /** Bytes spelt in hex, as in RTF and SQL. */
    HEX,
    /** UTF-16 text that is mostly ASCII. */
    UTF16,
    /** The DEFLATE blocks of Avro files. */
    AVRO,
    /** The DEFLATE chunks of ORC files. */
    ORC,
    /** Joining the streams of legacy Office files. */
    OLE,
    /** The pages of Parquet files, and the values in them. */
    PARQUET,
    /** Snappy in Parquet, Avro and ORC files. */
    SNAPPY,
    /** The fax codings of scanned pages, in PDF and TIFF. */
    CCITT,
    /** Joining the fragments of a JPEG in a DICOM file. */
    DICOM,
    /** bzip2 streams, where the back end, a base or level 0 makes that pay. */
    BZIP2
}
