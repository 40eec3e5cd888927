package io.refold;

import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.pixels.Geometry.Layout;
import io.refold.container.format.pixels.Pictures;
import io.refold.container.format.png.PngWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import javax.imageio.ImageIO;

/** Documents with pictures, whose text can be edited. */
public final class Versions {
    private static final byte[] PNG = png(1);
    private static final byte[] JPEG = jpeg(png(2));

    private Versions() {}

    /** Inserts a sentence at each of some places. */
    public static byte[] edited(byte[] text, int... places) {
        byte[] result = text;
        for (int place : places) {
            result = Samples.concat(
                    Arrays.copyOf(result, place),
                    ascii("This sentence is new, at " + place + ". "),
                    Arrays.copyOfRange(result, place, result.length));
        }
        return result;
    }

    public static byte[] docx(byte[] text) {
        return Samples.zip(
                ZipEntry.DEFLATED,
                Samples.concat(ascii("<w:document><w:t>"), text, ascii("</w:t></w:document>")),
                PNG,
                JPEG);
    }

    public static byte[] pdf(byte[] text) {
        return Samples.concat(
                ascii("%PDF-1.4\n"),
                stream(1, "/Filter /FlateDecode", Samples.zlib(Samples.concat(ascii("BT ("), text, ascii(") Tj ET")))),
                stream(2, "/Subtype /Image /Filter /DCTDecode", JPEG),
                stream(
                        3,
                        "/Subtype /Image /Width 240 /Height 160 /BitsPerComponent 8 /ColorSpace /DeviceRGB /Filter /FlateDecode"
                                + " /DecodeParms << /Predictor 15 /Colors 3 /Columns 240 >>",
                        Samples.zlib(rows(3))),
                ascii("trailer\n<< /Size 4 >>\n%%EOF\n"));
    }

    public static RefoldBase base(byte[] packed) {
        return base(packed, RefoldOptions.defaults());
    }

    public static RefoldBase base(byte[] packed, RefoldOptions options) {
        try {
            return RefoldBase.load(new ByteArrayInputStream(packed), options);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] stream(int number, String entries, byte[] data) {
        return Samples.concat(
                ascii(number + " 0 obj\n<< " + entries + " /Length " + data.length + " >>\nstream\n"),
                data,
                ascii("\nendstream\nendobj\n"));
    }

    private static Geometry shape() {
        return new Geometry(240, 160, 3, 8, Layout.FILTERED);
    }

    private static byte[] rows(int seed) {
        return Pictures.rows(shape(), Pictures.photo(seed), Pictures.ADAPTIVE);
    }

    private static byte[] png(int seed) {
        return PngWriter.png(shape(), rows(seed));
    }

    private static byte[] jpeg(byte[] png) {
        ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
        try {
            ImageIO.write(ImageIO.read(new ByteArrayInputStream(png)), "jpeg", jpeg);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return jpeg.toByteArray();
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
