package io.refold.container.format.pdf.scan;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.ccitt.scan.CcittReader;
import io.refold.container.format.ccitt.scan.Coding;
import io.refold.container.format.font.scan.Type1Reader;
import io.refold.container.format.lzw.LzwDialect;
import io.refold.container.format.lzw.scan.LzwReader;
import io.refold.container.format.raster.scan.Readers;
import io.refold.container.format.raster.scan.RunLengthReader;
import io.refold.container.format.text.Radix;
import io.refold.container.format.text.scan.TextReader;
import io.refold.container.scan.Reader;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Picks the readers for a stream's filters and for what they hide. What gets none is scanned like any bytes. */
final class Filters {
    private static final int MAX_FILTERS = 4;
    private static final int START_OF_JPEG = 0xFFD8;
    private static final int TEXT_SAMPLE = 24;
    private static final int NOISE_SAMPLE = 2048;
    private static final int MOST_IN_NOISE = 32;

    private static final String FAX = "CCITTFaxDecode";
    private static final int FAX_WIDTH = 1728;

    /** The filters whose data stays as it is, and their names for listings. */
    private static final Map<String, String> UNMODELLED = Map.of("JBIG2Decode", "JBIG2", "JPXDecode", "JPEG 2000");

    private Filters() {}

    /**
     * Returns the reader for a stream's data.
     *
     * @param depth how far the data lies below the file's body
     * @param length the most bytes that it has
     */
    static @Nullable Reader reader(Dictionary dictionary, int depth, long length) {
        List<String> filters = of(dictionary);
        if (filters.size() > MAX_FILTERS || (dictionary.names("Filter").isEmpty() && dictionary.has("Filter"))) {
            return null;
        }
        Reader reader = content(dictionary, depth + filters.size());
        for (int i = filters.size() - 1; i >= 0; i--) {
            reader = filter(filters.get(i), dictionary, reader, i == 0 ? length : Long.MAX_VALUE);
        }
        return reader;
    }

    /** Tells whether the outermost filter's reader needs no length. */
    static boolean findsItsEnd(Dictionary dictionary) {
        List<String> filters = of(dictionary);
        return !filters.isEmpty() && !filters.get(0).equals(FAX) && !UNMODELLED.containsKey(filters.get(0));
    }

    /** Tells whether data does not begin as its filter always does, or is noise though it has none. */
    static boolean looksEncrypted(Dictionary dictionary, Slice data) {
        List<String> filters = of(dictionary);
        if (data.length() < 2 || dictionary.number("Length", -1) == 0) {
            return false;
        } else if (filters.isEmpty()) {
            return !dictionary.has("Filter") && !dictionary.has("Width") && isNoise(data);
        }
        int start = Bytes.shortBe(data.array(), data.offset());
        return switch (filters.get(0)) {
            case "FlateDecode" -> !FlateReader.isZlibHeader(start);
            case "DCTDecode" -> start != START_OF_JPEG;
            case "LZWDecode" -> start >> 7 != 1 << Byte.SIZE;
            case "ASCII85Decode", "ASCIIHexDecode" -> !isAscii(data.slice(0, Math.min(data.length(), TEXT_SAMPLE)));
            default -> false;
        };
    }

    static List<String> of(Dictionary dictionary) {
        List<String> filters = dictionary.names("Filter");
        filters.remove("Crypt");
        return filters;
    }

    private static boolean isAscii(Slice data) {
        int bits = 0;
        for (int at = data.offset(); at < data.end(); at++) {
            bits |= data.array()[at];
        }
        return bits >= 0;
    }

    /** In noise no byte value is common. Of plain streams that holds only for palettes, which are shorter. */
    private static boolean isNoise(Slice data) {
        if (data.length() < NOISE_SAMPLE) {
            return false;
        }
        int[] counts = new int[1 << Byte.SIZE];
        int most = 0;
        for (int at = data.offset(); at < data.offset() + NOISE_SAMPLE && most <= MOST_IN_NOISE; at++) {
            most = Math.max(most, ++counts[data.array()[at] & 0xFF]);
        }
        return most <= MOST_IN_NOISE;
    }

    private static @Nullable Reader filter(String name, Dictionary dictionary, @Nullable Reader inner, long length) {
        return switch (name) {
            case "FlateDecode" -> new FlateReader(inner);
            case "ASCII85Decode" -> TextReader.stage(Radix.ASCII85, inner);
            case "ASCIIHexDecode" -> TextReader.stage(Radix.HEX, inner);
            case "LZWDecode" -> {
                LzwDialect dialect = new LzwDialect(Byte.SIZE, true, dictionary.number("EarlyChange", 1) != 0);
                yield Readers.staged(new LzwReader(dialect, length, false), inner);
            }
            case "RunLengthDecode" -> Readers.staged(RunLengthReader.toEndMark(), inner);
            case FAX -> fax(dictionary, length);
            default -> {
                String format = UNMODELLED.get(name);
                yield format == null
                        ? null
                        : Readers.leaving(
                                length, format.toLowerCase(Locale.ROOT).replace(" ", ""), format + " is not modelled");
            }
        };
    }

    /** Parameters that stand in another object are taken to be the usual ones: Group 4, at the image's width. */
    private static Reader fax(Dictionary dictionary, long length) {
        int k = dictionary.has("K") || dictionary.numbers("DecodeParms").isEmpty() ? dictionary.wrapped("K") : -1;
        int width = dictionary.number("Columns", dictionary.number("Width", FAX_WIDTH));
        int alignment = dictionary.has("EncodedByteAlign") && !dictionary.isFalse("EncodedByteAlign") ? Byte.SIZE : 1;
        return Readers.chosen(layer -> {
            // Ghostscript writes no tags unless it writes end marks. Tagged data begins with a zero byte or a one bit.
            boolean untagged = layer.available() > 0 && layer.bytes()[layer.position()] > 0;
            int period = k < 0 ? Coding.GROUP_4 : k == 0 ? Coding.RUNS : untagged ? k : Coding.TAGGED;
            Coding coding = new Coding(width, period, alignment, false);
            long[] start = {layer.offset()};
            long[] end = {layer.offset() + Math.min(length, Long.MAX_VALUE / 16)};
            return CcittReader.of(layer.settings(), coding, start, end);
        });
    }

    private static @Nullable Reader content(Dictionary dictionary, int depth) {
        if (dictionary.has("ObjStm")) {
            return new ObjectStreamReader(dictionary, depth);
        } else if (dictionary.has("Length2")) {
            return new Type1Reader();
        } else if (dictionary.names("Subtype").contains("Image")
                || (dictionary.has("Width") && !dictionary.has("BBox"))) {
            // Thumbnails and inline images have no subtype.
            return new ImageReader(dictionary);
        }
        // Pages have no type. Fonts, colour profiles and functions have none either, but give themselves away.
        boolean untyped = !dictionary.has("Subtype")
                && !dictionary.has("Type")
                && !dictionary.has("Length1")
                && !dictionary.has("N")
                && !dictionary.has("FunctionType");
        return untyped || dictionary.has("BBox") ? new ContentReader() : null;
    }
}
