package io.refold.container.format.pdf.scan;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Bytes;
import io.refold.container.format.pdf.Marks;
import io.refold.container.format.pdf.ReferencePredictor;
import io.refold.container.format.pdf.Syntax;

/** Turns PDF text into marked text. It copies lazily: bytes are held back until the next mark or {@link #copyTo}. */
final class TextMarker {
    private final ReferencePredictor references = new ReferencePredictor();
    private final byte[] text;
    private final ByteSink sink;
    private int copied;

    /** Where the text after the last mark begins. */
    private int textStart;

    TextMarker(byte[] text, int start, ByteSink sink) {
        this.text = text;
        this.sink = sink;
        copied = start;
        textStart = start;
    }

    /** Copies text up to an index, marking its references and escaping what looks like a mark. */
    void copyTo(int end) {
        for (int at = copied; at < end; at++) {
            byte octet = text[at];
            if (octet == 'R') {
                markReference(at + 1);
            } else if (Marks.isMark(octet)) {
                flush(at);
                sink.put(Marks.ESCAPE);
            }
        }
        flush(end);
    }

    /** Copies bytes up to an index as they are. */
    void copyStreamTo(int end) {
        flush(end);
        textStart = end;
    }

    /** Puts a mark and its argument in the place of some text, which may be empty. */
    void replace(int from, int to, int mark, int argument) {
        copyTo(from);
        sink.put(mark).put(argument);
        resumeAt(to);
    }

    void beginObject(int from, int to, int number) {
        copyTo(from);
        sink.put(Marks.OBJECT).putSigned(number - references.object() - 1);
        references.beginObject(number);
        resumeAt(to);
    }

    private void markReference(int end) {
        int numberEnd = end - Syntax.REFERENCE_END.length();
        if (numberEnd <= copied || !Bytes.startsWith(text, numberEnd, end, Syntax.REFERENCE_END.array())) {
            return;
        }
        int start = Ascii.skipDigitsBack(text, copied, numberEnd);
        int number = Ascii.plainNumber(text, start, numberEnd);
        if (number < 0) {
            return;
        }
        flush(start);
        references.passText(text, textStart, start);
        int best = 0;
        for (int which = 1; which < ReferencePredictor.GUESSES; which++) {
            if (Math.abs(number - references.guess(which)) < Math.abs(number - references.guess(best))) {
                best = which;
            }
        }
        sink.put(Marks.REFERENCE + best).putSigned(number - references.guess(best));
        references.passReference(number);
        resumeAt(end);
    }

    private void flush(int end) {
        sink.put(text, copied, end - copied);
        copied = end;
    }

    private void resumeAt(int at) {
        copied = at;
        textStart = at;
    }
}
