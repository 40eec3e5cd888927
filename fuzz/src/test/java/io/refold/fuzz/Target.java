package io.refold.fuzz;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;

/** The fuzz targets. An input's first byte chooses options, and the rest is the data. */
enum Target {
    CORE,
    CONTAINER,
    GZIP("gzip", "zlib", "deflate"),
    ZIP("zip"),
    TAR("tar"),
    DATASET("avro", "orc", "parquet", "snappy"),
    BZIP2("bzip2"),
    OLE("ole"),
    PNG("png"),
    PDF("pdf", "type1"),
    JPEG("jpeg", "dicom"),
    BASE64("base64", "hex", "utf-16"),
    GIF("gif"),
    TIFF("tiff", "lzw", "run-length", "ccitt"),
    BITMAP("bmp", "pnm"),
    EXECUTABLE("executable"),
    CLASS("class"),
    FONT("font"),
    NUMBERS("numbers"),
    ARCHIVE,
    MIXING,
    PARITY,
    SERVE,
    RESTORE;

    /** The formats that a parser's seeds must begin with. */
    final Set<String> formats;

    Target(String... formats) {
        this.formats = Set.of(formats);
    }

    static Target named(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT));
    }

    String folder() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Throws on a finding. */
    void run(byte[] input) throws IOException {
        if (input.length == 0) {
            return;
        }
        int choice = input[0] & 0xFF;
        byte[] data = Arrays.copyOfRange(input, 1, input.length);
        switch (this) {
            case CORE -> CoreRoundTrip.check(choice, data);
            case ARCHIVE -> ArbitraryArchive.check(choice, data);
            case MIXING -> MixingRoundTrip.check(choice, data);
            case SERVE -> ArbitraryRequests.check(choice, data);
            case PARITY -> ArbitraryParity.check(choice, data);
            case RESTORE -> ArbitraryRestore.check(choice, data);
            case CONTAINER -> PackRoundTrip.checkWithAnyOptions(choice, data);
            case PNG ->
                PackRoundTrip.checkParser(choice, (choice & Seeds.RAW_ROWS) == 0 ? data : PngBuilder.around(data));
            default -> PackRoundTrip.checkParser(choice, data);
        }
    }
}
