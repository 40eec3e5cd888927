package io.refold.container.format.png;

import io.refold.container.bytes.Bytes;
import java.nio.charset.StandardCharsets;

/** PNG's chunk types as big-endian integers, and the short numbers that recipes know the common ones by. */
public final class ChunkTypes {
    public static final int IHDR = 0x49484452;
    public static final int IDAT = 0x49444154;
    public static final int IEND = 0x49454E44;
    public static final int FCTL = 0x6663544C;
    public static final int FDAT = 0x66644154;

    /** Numbered from 1; 0 stands for a type that is spelt out. */
    private static final byte[] COMMON = ("IHDRPLTEIDATIENDtRNSgAMAcHRMsRGBiCCPsBITtEXtzTXtiTXtbKGDhISTpHYs"
                    + "sPLTtIMEeXIfacTLfcTLfdATcICPmDCVcLLIoFFsvpAgiDOTCgBInpTcorNT")
            .getBytes(StandardCharsets.US_ASCII);

    private ChunkTypes() {}

    /** Returns a type's number, from 1 to 31, or 0 if it has none. */
    public static int number(int type) {
        int number = COMMON.length / 4;
        while (number > 0 && type(number) != type) {
            number--;
        }
        return number;
    }

    static int type(int number) {
        return Bytes.intBe(COMMON, 4 * (number - 1));
    }
}
