package io.refold.container.format.pdf.scan;

import io.refold.container.format.pdf.CipherTransform;
import io.refold.container.format.pdf.Syntax;
import io.refold.container.format.raster.scan.Readers;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import org.jspecify.annotations.Nullable;

/** Reads the data of one stream of a PDF's body: finds its length, takes off its cipher, and goes on to its filters. */
final class StreamReader implements Reader {
    /** The most line-end bytes before "endstream" that a length may leave out. */
    static final int MAX_UNCOUNTED = 4;

    /** Fewer bytes do not pay for a key. */
    private static final int MIN_ENCRYPTED = 48;

    private final Dictionary dictionary;
    private final Security security;
    private final int span;
    private @Nullable Reader data;
    private boolean enclosed;

    /** The span is the number of bytes before "endstream", or -1 if it has not been seen. */
    StreamReader(Dictionary dictionary, int span, Security security) {
        this.dictionary = dictionary;
        this.span = span;
        this.security = security;
    }

    @Override
    public Progress read(Layer layer) {
        if (data != null) {
            return data.read(layer);
        } else if (enclosed || dictionary.number("Length", -1) == 0) {
            return Progress.DONE;
        } else if (layer.shouldWaitFor(Math.max(span, 2))) {
            return Progress.STARVED;
        }
        boolean encrypted = isEncrypted(layer);
        if (!encrypted && Filters.findsItsEnd(dictionary)) {
            data = Filters.reader(dictionary, 1, Long.MAX_VALUE);
            return data == null ? Progress.DONE : data.read(layer);
        }
        long length = length(layer);
        if (length < 0 && layer.canGrow()) {
            return Progress.STARVED;
        }
        length = length < 0 ? layer.available() : length;
        data = encrypted ? decrypting(length) : Filters.reader(dictionary, 1, length);
        if (data != null && !encrypted && !dictionary.has("Filter") && length > 0) {
            // With no filter to give the content a layer of its own, nothing else would tell it where it ends.
            layer.enclose(length, data);
            enclosed = true;
            data = null;
            return Progress.AGAIN;
        }
        return data == null || length == 0 ? Progress.DONE : data.read(layer);
    }

    private boolean isEncrypted(Layer layer) {
        if (dictionary.has("XRef") || (dictionary.names("Filter").contains("Crypt") && !dictionary.has("StdCF"))) {
            return false;
        } else if (security instanceof Security.Open open) {
            return open.hidesMetadata() || !dictionary.names("Type").contains("Metadata");
        }
        return security instanceof Security.Locked locked
                && (Filters.looksEncrypted(
                                dictionary,
                                layer.peek(0, Math.min(layer.available(), span < 0 ? Integer.MAX_VALUE : span)))
                        || (locked.certain() && !dictionary.names("Type").contains("Metadata")));
    }

    private Reader decrypting(long length) {
        if (security instanceof Security.Open open && length >= MIN_ENCRYPTED) {
            byte[] key = StandardHandler.objectKey(open, dictionary.objectNumber, dictionary.generation);
            return Readers.staged(
                    new CipherReader(open.aes(), key, length), Filters.reader(dictionary, 2, Long.MAX_VALUE));
        }
        String reason = security instanceof Security.Locked locked ? locked.reason() : "would not shrink";
        return Readers.leaving(length, CipherTransform.FORMAT, reason);
    }

    /** Returns the data's length, or -1 if its end is not at hand. The dictionary often has only a reference to it. */
    private long length(Layer layer) {
        int declared = dictionary.number("Length", -1);
        if (span < 0 && declared > layer.settings().segmentSize()) {
            return declared;
        }
        int start = layer.position();
        int end = span >= 0 ? start + span : Syntax.findEndOfStream(layer.bytes(), start, layer.limit());
        if (end < 0 || end > layer.limit()) {
            return -1;
        } else if (declared >= 0 && declared <= end - start && end - start - declared <= MAX_UNCOUNTED) {
            return declared;
        }
        end -= end > start && layer.bytes()[end - 1] == '\n' ? 1 : 0;
        end -= end > start && layer.bytes()[end - 1] == '\r' ? 1 : 0;
        return (long) end - start;
    }
}
