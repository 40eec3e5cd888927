package io.refold.container.format.pdf.scan;

import io.refold.container.format.pdf.page.scan.PageReader;
import io.refold.container.format.text.Radix;
import io.refold.container.format.text.scan.TextReader;
import io.refold.container.format.type1.scan.Type1Reader;
import io.refold.container.scan.Reader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Picks the readers for a stream's filters and for what they hide. What gets none is scanned like any bytes. */
final class StreamReaders {
    private static final int MAX_FILTERS = 4;

    private StreamReaders() {}

    static @Nullable Reader of(Dictionary dictionary) {
        List<String> filters = dictionary.names("Filter");
        if (filters.size() > MAX_FILTERS || filters.isEmpty() && dictionary.has("Filter")) {
            return null;
        }
        // Unfiltered data has no layer of its own, so nothing would tell a content reader where it ends.
        Reader reader = filters.isEmpty() ? null : content(dictionary, filters.size());
        for (int i = filters.size() - 1; i >= 0; i--) {
            reader = switch (filters.get(i)) {
                case "FlateDecode", "Fl" -> new FlateReader(reader);
                case "ASCII85Decode", "A85" -> TextReader.stage(Radix.ASCII85, reader);
                case "ASCIIHexDecode", "AHx" -> TextReader.stage(Radix.HEX, reader);
                default -> null;
            };
        }
        return reader;
    }

    private static @Nullable Reader content(Dictionary dictionary, int filters) {
        if (dictionary.has("ObjStm")) {
            return new ObjectStreamReader(dictionary, 1 + filters);
        } else if (dictionary.has("Length2")) {
            return new Type1Reader();
        } else if (dictionary.names("Subtype").contains("Image")) {
            return new ImageReader(dictionary);
        }
        // Pages have no type. Fonts, colour profiles and functions have none either, but give themselves away.
        boolean untyped = !dictionary.has("Subtype")
                && !dictionary.has("Type")
                && !dictionary.has("Length1")
                && !dictionary.has("N")
                && !dictionary.has("FunctionType");
        return untyped || dictionary.has("BBox") ? new PageReader() : null;
    }
}
