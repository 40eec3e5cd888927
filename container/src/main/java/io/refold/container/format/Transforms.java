package io.refold.container.format;

import io.refold.container.bytes.Refusal;
import io.refold.container.format.bzip2.Bzip2Transform;
import io.refold.container.format.ccitt.CcittTransform;
import io.refold.container.format.classfile.ClassTransform;
import io.refold.container.format.dataset.AvroTransform;
import io.refold.container.format.dataset.IndicesTransform;
import io.refold.container.format.dataset.OrcTransform;
import io.refold.container.format.dataset.StringsTransform;
import io.refold.container.format.deflate.DeflateTransform;
import io.refold.container.format.deflate.GzipTransform;
import io.refold.container.format.deflate.ZlibTransform;
import io.refold.container.format.executable.CodeTransform;
import io.refold.container.format.font.FontTransform;
import io.refold.container.format.font.Type1Transform;
import io.refold.container.format.gif.GifTransform;
import io.refold.container.format.jpeg.AbridgedJpegTransform;
import io.refold.container.format.jpeg.DicomFragmentTransform;
import io.refold.container.format.jpeg.JpegTransform;
import io.refold.container.format.jpeg.LeptonTransform;
import io.refold.container.format.jpeg.LosslessTransform;
import io.refold.container.format.lzw.LzwTransform;
import io.refold.container.format.numbers.DecimalsTransform;
import io.refold.container.format.numbers.NumbersTransform;
import io.refold.container.format.numbers.ShuffleTransform;
import io.refold.container.format.ole.OleTransform;
import io.refold.container.format.palette.PaletteTransform;
import io.refold.container.format.pdf.BodyTransform;
import io.refold.container.format.pdf.CipherTransform;
import io.refold.container.format.pdf.ObjectStreamTransform;
import io.refold.container.format.pdf.XrefStreamTransform;
import io.refold.container.format.pdf.XrefTableTransform;
import io.refold.container.format.pdf.page.PageTransform;
import io.refold.container.format.pixels.DeepTransform;
import io.refold.container.format.pixels.ModelTransform;
import io.refold.container.format.pixels.QuickTransform;
import io.refold.container.format.pixels.TwoLevelTransform;
import io.refold.container.format.pixels.WebpTransform;
import io.refold.container.format.png.PngTransform;
import io.refold.container.format.raster.BmpPacketsTransform;
import io.refold.container.format.raster.GroupsTransform;
import io.refold.container.format.raster.RasterTransform;
import io.refold.container.format.raster.RunLengthTransform;
import io.refold.container.format.snappy.SnappyTransform;
import io.refold.container.format.tar.TarTransform;
import io.refold.container.format.text.TextTransform;
import io.refold.container.format.text.Utf16Transform;
import io.refold.container.format.zip.ZipDirectoryTransform;
import io.refold.container.format.zip.ZipEntryTransform;
import io.refold.container.transform.Transform;

/** Every transform of the format. Ids 0 to 2 belong to the steps of the container itself. */
public final class Transforms {
    private Transforms() {}

    /** A switch and not a table, so that a file loads only the classes it needs. */
    public static Transform byId(int id) {
        return switch (id) {
            case 3 -> DeflateTransform.START;
            case 4 -> DeflateTransform.NEXT;
            case 5 -> ZlibTransform.INSTANCE;
            case 6 -> GzipTransform.INSTANCE;
            case 7 -> ZipEntryTransform.INSTANCE;
            case 8 -> ZipDirectoryTransform.INSTANCE;
            case 10 -> PngTransform.INSTANCE;
            case 11 -> ModelTransform.INSTANCE;
            case 12 -> WebpTransform.INSTANCE;
            case 13 -> QuickTransform.INSTANCE;
            case 14 -> DeepTransform.INSTANCE;

            case 15 -> TwoLevelTransform.INSTANCE;
            case 16 -> CcittTransform.INSTANCE;
            case 17 -> GroupsTransform.INSTANCE;
            case 18 -> DicomFragmentTransform.INSTANCE;
            case 20 -> JpegTransform.ADAPTIVE;
            case 21 -> JpegTransform.STRONG;
            case 22 -> LeptonTransform.INSTANCE;
            case 23 -> JpegTransform.QUICK;
            case 24 -> JpegTransform.NETWORK;

            case 25 -> LosslessTransform.INSTANCE;
            // 30 to 39: PDF, fonts, text encodings and executables
            case 30 -> BodyTransform.INSTANCE;
            case 31 -> XrefTableTransform.INSTANCE;
            case 32 -> XrefStreamTransform.INSTANCE;
            case 33 -> ObjectStreamTransform.INSTANCE;
            case 34 -> Type1Transform.INSTANCE;
            case 35 -> TextTransform.BASE64;
            case 36 -> TextTransform.ASCII85;
            case 37 -> TextTransform.HEX;
            case 38 -> CodeTransform.INSTANCE;
            case 39 -> PageTransform.IN_RECIPE;
            // 40 to 49: LZW, run lengths, GIF, TIFF and other images, PDF's ciphers and pages
            case 40 -> LzwTransform.INSTANCE;
            case 41 -> RunLengthTransform.INSTANCE;
            case 42 -> RasterTransform.INSTANCE;
            case 43 -> AbridgedJpegTransform.INSTANCE;
            case 44 -> PaletteTransform.INSTANCE;
            case 45 -> GifTransform.INSTANCE;
            case 46 -> CipherTransform.INSTANCE;
            case 47 -> BmpPacketsTransform.INSTANCE;

            case 48 -> PageTransform.IN_COLUMNS;
            case 50 -> TarTransform.INSTANCE;
            case 51 -> ZipEntryTransform.DEFLATE64;
            case 52 -> DeflateTransform.NEXT_64;
            case 53 -> TextTransform.RESPELT;
            case 54 -> Utf16Transform.INSTANCE;
            case 55 -> AvroTransform.INSTANCE;
            case 56 -> OrcTransform.INSTANCE;
            case 57 -> OleTransform.INSTANCE;
            // 61 to 69: class files, fonts and tables of numbers
            case 61 -> ClassTransform.INSTANCE;
            case 62 -> NumbersTransform.INSTANCE;
            case 63 -> FontTransform.GLYPHS;
            case 64 -> FontTransform.CHARSTRINGS;
            case 65 -> FontTransform.STRINGS;
            case 66 -> FontTransform.TYPE_1;
            // 80 to 89: other compressors, and the values in datasets
            case 80 -> SnappyTransform.INSTANCE;
            case 81 -> StringsTransform.INSTANCE;
            case 82 -> IndicesTransform.INSTANCE;
            case 83 -> DecimalsTransform.INSTANCE;
            case 84 -> ShuffleTransform.INSTANCE;
            case 85 -> Bzip2Transform.INSTANCE;
            default -> throw Refusal.unknown("transform", id);
        };
    }
}
