package io.refold.core.model.zlib;

/** The members of the zlib family. Their ids are part of the format. */
public enum Variant {
    ZLIB(0, "zlib"),
    /** GNU gzip and Info-ZIP, which end blocks by a rule of their own. */
    GZIP(1, "gzip"),
    /** GNU gzip with {@code --rsyncable}. */
    GZIP_RSYNCABLE(2, "gzip"),
    /** Chromium's multiplicative hash of four bytes, which pako 3 shares. */
    CHROMIUM(3, "chromium"),
    /** Older Chromium builds, which take the CRC-32C of four bytes, or of three from level 6. */
    CHROMIUM_CRC(4, "chromium"),
    /** zlib-ng 2.3 and zlib-rs, and zlib-ng 2.1 without CRC instructions. */
    NG(5, "zlib-ng"),
    /** zlib-ng 2.2, whose medium levels hash the inside of every match. */
    NG_THOROUGH(6, "zlib-ng"),
    /** zlib-ng 2.1 with CRC instructions. */
    NG_CRC(7, "zlib-ng"),
    /** Microsoft Office: zlib at memLevel 7, at level 1 or with limits of its own. */
    OFFICE(8, "Office");

    final int id;
    final String title;

    Variant(int id, String title) {
        this.id = id;
        this.title = title;
    }

    /** Returns the memLevel that costs nothing to state. */
    public int usualMemLevel() {
        return this == OFFICE ? 7 : 8;
    }

    public boolean isGzip() {
        return this == GZIP || this == GZIP_RSYNCABLE;
    }

    public boolean isNg() {
        return this == NG || this == NG_THOROUGH || this == NG_CRC;
    }
}
