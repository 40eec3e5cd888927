package io.refold.container.format.pdf.scan;

import io.refold.Feature;
import io.refold.container.bytes.Bytes;
import io.refold.container.format.pdf.Marks;
import io.refold.container.format.pdf.Syntax;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import org.jspecify.annotations.Nullable;

/** Finds the headers of PDF files and, in the layer below a body, the marks of its streams. */
public final class PdfDetector implements Detector {
    @Override
    public Feature feature() {
        return Feature.PDF;
    }

    @Override
    public int[] signatures() {
        return new int[] {('%' << 8) | 'P', (Marks.STREAM << 8) | Marks.STREAM_TAG};
    }

    @Override
    public @Nullable Reader detect(Layer layer) {
        StreamQueue streams = layer.attached(StreamQueue.class);
        if (streams == null) {
            return isHeader(layer) ? new BodyReader() : null;
        }
        Reader reader = streams.here();
        if (reader != null) {
            layer.literal(Marks.STREAM_LENGTH);
        }
        return reader;
    }

    /** The signature alone occurs in many programs and texts, so an object has to follow. */
    private static boolean isHeader(Layer layer) {
        int limit = layer.position() + Math.min(layer.available(), LOOKAHEAD);
        if (!Bytes.startsWith(layer.bytes(), layer.position(), limit, Syntax.HEADER.array())) {
            return false;
        }
        Lexer lexer = new Lexer(layer.bytes(), layer.position() + Syntax.HEADER.length(), limit);
        while (lexer.end < limit && layer.bytes()[lexer.end] != '\n' && layer.bytes()[lexer.end] != '\r') {
            lexer.end++;
        }
        boolean found = lexer.next() == Lexer.Token.OBJECT;
        layer.waste(found ? 0 : lexer.end - layer.position());
        return found;
    }
}
