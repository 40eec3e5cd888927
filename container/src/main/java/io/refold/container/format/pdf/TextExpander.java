package io.refold.container.format.pdf;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.FixedSink;

/** Writes out marked text, and stops at each mark whose meaning depends on the transform. */
final class TextExpander {
    static final int END = -1;

    private final ReferencePredictor references = new ReferencePredictor();
    private final ByteSource source;
    private final FixedSink sink;

    TextExpander(ByteSource source, FixedSink sink) {
        this.source = source;
        this.sink = sink;
    }

    /** Returns the next mark that is neither a reference nor an escape, or {@link #END}. */
    int nextMark() {
        int textStart = sink.size();
        while (source.remaining() > 0) {
            int octet = source.get();
            if (!Marks.isMark(octet)) {
                sink.put(octet);
            } else if (octet == Marks.ESCAPE) {
                sink.put(source.get());
            } else if (octet < Marks.OBJECT) {
                references.passText(sink.array(), textStart, sink.size());
                long number = references.guess(octet - Marks.REFERENCE) + source.getSigned();
                sink.putDecimal(number);
                sink.put(Syntax.REFERENCE_END);
                references.passReference(number);
                textStart = sink.size();
            } else {
                return octet;
            }
        }
        return END;
    }

    /** Reads what follows {@link Marks#OBJECT}, and returns the object's number. */
    long beginObject() {
        references.beginObject(references.object() + 1 + source.getSigned());
        return references.object();
    }
}
