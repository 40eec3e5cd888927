package io.refold.container.format.font;

import static io.refold.container.format.pdf.PdfFile.ascii;

import io.refold.Samples;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HexFormat;

/** Type 1 fonts whose outlines are made-up text. */
public final class Type1Fonts {
    private static final byte[] CLEAR_TEXT = ascii("%!PS-AdobeFont-1.0: Sample\n/FontType 1 def\ncurrentfile eexec\n");
    private static final byte[] TRAILER = ascii("\n" + ("0".repeat(64) + "\n").repeat(8) + "cleartomark\n");

    private Type1Fonts() {}

    public static byte[] binary(String readOperator, boolean plainCharstrings) {
        return Samples.concat(CLEAR_TEXT, privatePart(readOperator, plainCharstrings), TRAILER);
    }

    static byte[] pfa() {
        String hex = HexFormat.of().formatHex(privatePart("RD", false));
        return Samples.concat(CLEAR_TEXT, ascii(hex.replaceAll("(.{64})", "$1\n")), TRAILER);
    }

    static byte[] pfb() {
        return Samples.concat(segment(1, CLEAR_TEXT), segment(2, privatePart("RD", false)), segment(1, TRAILER));
    }

    private static byte[] segment(int type, byte[] bytes) {
        return Samples.concat(
                new byte[] {(byte) 0x80, (byte) type, (byte) bytes.length, (byte) (bytes.length >> 8), 0, 0}, bytes);
    }

    private static byte[] privatePart(String readOperator, boolean plainCharstrings) {
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        plain.writeBytes(ascii("xyzwdup /Private 8 dict dup begin " + (plainCharstrings ? "/lenIV -1 def\n" : "\n")));
        byte[] outlines = Samples.text(1, 2000);
        for (int glyph = 0; glyph < 200; glyph++) {
            byte[] outline = Arrays.copyOfRange(outlines, 7 * glyph, 7 * glyph + 100 + glyph % 50);
            plain.writeBytes(ascii("/g" + glyph + " " + outline.length + " " + readOperator + " "));
            plain.writeBytes(plainCharstrings ? outline : encrypt(outline, 4330));
            plain.writeBytes(ascii(" ND\n"));
        }
        plain.writeBytes(ascii("end mark currentfile closefile\n"));
        return encrypt(plain.toByteArray(), 55665);
    }

    private static byte[] encrypt(byte[] plain, int firstKey) {
        byte[] cipher = new byte[plain.length];
        long key = firstKey;
        for (int i = 0; i < plain.length; i++) {
            cipher[i] = (byte) (plain[i] ^ key / 256);
            key = ((Byte.toUnsignedInt(cipher[i]) + key) * 52845 + 22719) % 65536;
        }
        return cipher;
    }
}
