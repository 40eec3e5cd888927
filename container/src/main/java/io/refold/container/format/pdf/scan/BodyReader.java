package io.refold.container.format.pdf.scan;

import io.refold.Feature;
import io.refold.container.format.pdf.BodyTransform;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;
import org.jspecify.annotations.Nullable;

/** Reads a PDF file from its header for as long as the bytes look like PDF. */
final class BodyReader implements Reader {
    private int beginning = BodyTransform.AT_HEADER;

    /** The streams announced to the open child layer, if there is one. */
    private @Nullable StreamQueue streams;

    /** Reads a cross-reference section, between two body steps. */
    private @Nullable Reader section;

    /** It is looked for only once the file looks encrypted, since that keeps the rest of the file in memory. */
    private @Nullable Security security;

    @Override
    public Progress read(Layer layer) {
        if (section != null) {
            long before = layer.offset();
            Progress progress = section.read(layer);
            if (progress != Progress.DONE) {
                return progress;
            }
            section = null;
            if (layer.offset() > before) {
                return Progress.AGAIN;
            }
        }
        if (layer.shouldWaitFor(2L * layer.settings().segmentSize())) {
            return Progress.STARVED;
        }
        Stretch stretch = new Stretch(layer, beginning);
        if (stretch.payload().length() == 0) {
            layer.waste(stretch.overshoot());
            return Progress.DONE;
        }
        if (security == null && stretch.looksEncrypted()) {
            security = layer.settings().uses(Feature.PDF_ENCRYPTION) ? SecuritySearch.in(layer) : Security.SWITCHED_OFF;
            if (security == null) {
                return Progress.STARVED;
            }
        }
        emit(layer, stretch);
        beginning = BodyTransform.IN_TEXT;
        switch (stretch.ending) {
            case TEXT -> {}
            case STREAM_DATA -> beginning = BodyTransform.IN_STREAM;
            case XREF_TABLE -> section = new XrefTable(stretch.lexer.first, stretch.lexer.second);
            case XREF_STREAM -> {
                section = new FlateReader(new XrefStreamReader(stretch.dictionary()));
                streams = null;
                beginning = BodyTransform.IN_STREAM;
            }
            case FOREIGN_BYTES -> {
                layer.waste(stretch.overshoot());
                return Progress.DONE;
            }
        }
        return Progress.AGAIN;
    }

    private void emit(Layer layer, Stretch stretch) {
        if (streams == null) {
            streams = new StreamQueue(layer.openStage(null));
        }
        streams.announce(stretch.streams, stretch.payload().length(), security == null ? Security.NONE : security);
        byte[] recipe = {(byte) beginning};
        layer.emit(
                stretch.length(),
                stretch.payload(),
                bench -> Outcome.unfolded(BodyTransform.INSTANCE, recipe, new byte[0]));
    }
}
