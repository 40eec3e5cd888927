package io.refold.container.format.pdf.scan;

import io.refold.Feature;
import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.Bytes;
import io.refold.container.format.jpeg.scan.JpegDetector;
import io.refold.container.format.pdf.Syntax;
import io.refold.container.format.pdf.page.scan.PageReader;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a page's operators, and between them each inline image that is large enough to pay for its own steps. */
final class ContentReader implements Reader {
    private static final byte[] BEGIN = Ascii.of("BI");
    private static final byte[] DATA = Ascii.of("ID");
    private static final byte[] END = Ascii.of("EI");

    /** Room for a palette in hex. */
    private static final int MAX_DICTIONARY = 2048;

    private static final int MIN_FILTERED = 256;
    private static final int MIN_UNFILTERED = 1024;
    private static final int[] LIKELY_COMPONENTS = {1, 3, 4};

    private final Reader page = new PageReader();
    private @Nullable Dictionary announced;
    private @Nullable Reader image;

    @Override
    public Progress read(Layer layer) {
        long before = layer.offset();
        if (announced == null && image != null) {
            Progress progress = image.read(layer);
            image = progress == Progress.DONE ? null : image;
            if (progress != Progress.DONE || layer.offset() > before) {
                return progress == Progress.DONE ? Progress.AGAIN : progress;
            }
        }
        if (layer.shouldWaitFor(layer.settings().segmentSize())) {
            return Progress.STARVED;
        } else if (announced != null) {
            return begin(layer, announced);
        }
        int length = findImage(layer);
        if (length < 0) {
            return page.read(layer);
        }
        layer.enclose(length, page);
        return Progress.AGAIN;
    }

    private Progress begin(Layer layer, Dictionary dictionary) {
        announced = null;
        List<String> filters = Filters.of(dictionary);
        if (filters.isEmpty()) {
            ImageReader rows = new ImageReader(dictionary);
            layer.enclose(unfilteredLength(layer, rows), rows);
            return Progress.AGAIN;
        } else if (Filters.findsItsEnd(dictionary)) {
            boolean jpeg =
                    filters.get(0).equals("DCTDecode") && layer.settings().uses(Feature.JPEG);
            image = jpeg ? new JpegDetector().detect(layer) : Filters.reader(dictionary, 0, Long.MAX_VALUE);
        } else {
            int end = findWord(layer, END, layer.position(), layer.limit());
            image = Filters.reader(dictionary, 0, end < 0 ? layer.available() : end - layer.position());
        }
        return read(layer);
    }

    /** A colour space may be a name that the page defines, and then only the closing word tells the components. */
    private static long unfilteredLength(Layer layer, ImageReader rows) {
        for (int components : LIKELY_COMPONENTS) {
            long length = rows.length(components);
            if (length < layer.available()) {
                int end = layer.position() + (int) length;
                int word = Ascii.skipSpaces(layer.bytes(), end, Math.min(end + 2, layer.limit()));
                if (Bytes.startsWith(layer.bytes(), word, layer.limit(), END)) {
                    return length;
                }
            }
        }
        return rows.length(3);
    }

    /** Announces the next image within a segment and returns how many bytes come before its data, or returns -1. */
    private int findImage(Layer layer) {
        byte[] bytes = layer.bytes();
        int limit =
                layer.position() + Math.min(layer.available(), layer.settings().segmentSize());
        for (int at = findWord(layer, BEGIN, layer.position(), limit); at >= 0; ) {
            int reach = Math.min(at + MAX_DICTIONARY, layer.limit());
            int word = findWord(layer, DATA, at, reach);
            if (word >= 0) {
                Dictionary dictionary = Dictionary.inline(bytes, at, word);
                int least = dictionary.has("Filter") ? MIN_FILTERED : MIN_UNFILTERED;
                if (dictionary.has("Width") && new ImageReader(dictionary).length(1) >= least) {
                    announced = dictionary;
                    int data = word + DATA.length + 1;
                    boolean text = Filters.of(dictionary).stream().limit(1).anyMatch(name -> name.startsWith("ASCII"));
                    return (text ? Ascii.skipSpaces(bytes, data, reach) : data) - layer.position();
                }
            }
            at = findWord(layer, BEGIN, word < 0 ? reach : word, limit);
        }
        return -1;
    }

    /** Returns where an operator stands on its own, with a byte after it, or -1. */
    private static int findWord(Layer layer, byte[] word, int from, int limit) {
        byte[] bytes = layer.bytes();
        for (int at = Ascii.find(bytes, from, limit - 1, word);
                at >= 0;
                at = Ascii.find(bytes, at + 1, limit - 1, word)) {
            boolean begins = at == layer.position() || (!Syntax.isRegular(bytes[at - 1]) && bytes[at - 1] != '/');
            if (begins && (Ascii.isSpace(bytes[at + word.length]) || bytes[at + word.length] == '/')) {
                return at;
            }
        }
        return -1;
    }
}
