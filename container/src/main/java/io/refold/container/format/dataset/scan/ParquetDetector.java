package io.refold.container.format.dataset.scan;

import io.refold.Feature;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds Parquet's pages, each by its own header. The footer has the schema and the codec, but it may be gigabytes away,
 * so both are told from the page itself. Whatever lies between pages is scanned as usual.
 */
public final class ParquetDetector implements Detector {
    /** The next field, which is an integer. A header begins with three: the page's type and its two lengths. */
    private static final int NEXT_INTEGER = 0x15;

    /** A header may quote the page's least and greatest value. */
    private static final int MAX_HEADER = 64 << 10;

    @Override
    public Feature feature() {
        return Feature.PARQUET;
    }

    @Override
    public int[] signatures() {
        return IntStream.of(PageHeader.DATA, PageHeader.DICTIONARY, PageHeader.DATA_V2)
                .map(type -> (NEXT_INTEGER << 8) | (2 * type))
                .toArray();
    }

    @Override
    public @Nullable Reader detect(Layer layer) {
        byte[] bytes = layer.bytes();
        int at = layer.position() + 2;
        if (layer.available() < 16 || bytes[at] != NEXT_INTEGER) {
            return null;
        }
        do {
            at++;
        } while (bytes[at] < 0 && at < layer.position() + 8);
        return bytes[at + 1] == NEXT_INTEGER ? new PageReader() : null;
    }

    /** Encloses a page, so that nothing in it can run on into the next. */
    private static final class PageReader implements Reader {
        private @Nullable PageHeader page;

        @Override
        public Progress read(Layer layer) {
            if (page != null) {
                return Progress.DONE;
            }
            ByteSource bytes = new ByteSource(layer.peek(0, Math.min(layer.available(), MAX_HEADER)));
            PageHeader header;
            try {
                header = PageHeader.read(bytes);
            } catch (Refusal e) {
                if (layer.shouldWaitFor(MAX_HEADER)) {
                    return Progress.STARVED;
                }
                layer.waste(LOOKAHEAD);
                return Progress.DONE;
            }
            if (header == null || header.levelsLength() > layer.settings().segmentSize()) {
                return Progress.DONE;
            }
            int skipped = header.length() + header.levelsLength();
            if (layer.available() < skipped) {
                return layer.canGrow() ? Progress.STARVED : Progress.DONE;
            }
            page = header;
            layer.literal(skipped);
            layer.enclose(header.storedLength() - header.levelsLength(), new PageBodyReader(header));
            return Progress.AGAIN;
        }
    }
}
