package io.refold.container.format.pdf;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.FixedSink;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Ledger;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;

/** A stretch of a PDF file. The payload is the same bytes, with {@link Marks} for numbers that can be predicted. */
public final class BodyTransform implements Transform {
    public static final BodyTransform INSTANCE = new BodyTransform();

    /** Recipe: the file begins here, and the payload lacks its "%PDF-". */
    public static final int AT_HEADER = 0;

    /** Recipe: the step begins among objects. */
    public static final int IN_TEXT = 1;

    /** Recipe: the step begins inside a stream. */
    public static final int IN_STREAM = 2;

    private static final byte[] OBJ = Ascii.of(" obj");

    private BodyTransform() {}

    @Override
    public int id() {
        return 30;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        int start = start(parts.recipe());
        Slice payload = parts.payload();
        ByteSource source = new ByteSource(payload);
        FixedSink sink = new FixedSink(output);
        if (start == AT_HEADER) {
            sink.put(Syntax.HEADER);
        } else if (start == IN_STREAM) {
            copyStream(payload, source, sink);
        }
        TextExpander text = new TextExpander(source, sink);
        int lengthAt = -1;
        int uncounted = 0;
        int streamLength = -1;
        for (int mark = text.nextMark(); mark != TextExpander.END; mark = text.nextMark()) {
            if (mark == Marks.OBJECT) {
                sink.putDecimal(text.beginObject());
                sink.put(Syntax.OBJECT_HEADER_END);
            } else if (mark == Marks.PREVIOUS_LENGTH) {
                sink.putDecimal(streamLength - source.get());
            } else if (mark == Marks.NEXT_LENGTH) {
                lengthAt = sink.size();
                uncounted = source.get();
            } else if (source.get() == Marks.STREAM_TAG) {
                streamLength = copyStream(payload, source, sink);
                if (lengthAt >= 0) {
                    sink.insertDecimal(lengthAt, streamLength - uncounted);
                }
                lengthAt = -1;
            } else {
                throw Refusal.damaged("a PDF stream has no tag");
            }
        }
        sink.requireFull();
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of("pdf", "", start(recipe) != AT_HEADER);
    }

    /** Notes everything that looks like an object's header. A false one only spoils a prediction. */
    @Override
    public void note(Ledger ledger, Slice recipe, Slice original) {
        if (start(recipe) == AT_HEADER) {
            Locations.begin(ledger);
        }
        Locations locations = Locations.of(ledger);
        byte[] bytes = original.array();
        int first = original.offset();
        int end = original.end();
        int notes = 0;
        for (int at = Ascii.find(bytes, first, end, OBJ);
                at >= 0 && notes < Locations.MAX_NOTES_PER_STEP;
                at = Ascii.find(bytes, at + 1, end, OBJ)) {
            int generationAt = Ascii.skipDigitsBack(bytes, first, at);
            int generation = Ascii.number(bytes, generationAt, at);
            if (generation >= 0 && generationAt > first && bytes[generationAt - 1] == ' ') {
                int numberAt = Ascii.skipDigitsBack(bytes, first, generationAt - 1);
                int number = Ascii.number(bytes, numberAt, generationAt - 1);
                if (number >= 0) {
                    locations.noteInFile(number, ledger.position() + numberAt - first, generation);
                    notes++;
                }
            }
        }
    }

    private static int start(Slice recipe) {
        return new ByteSource(recipe).getVariant(IN_STREAM, "PDF start");
    }

    /** Returns how many bytes came before "endstream", or -1 if the payload ends first. */
    private static int copyStream(Slice payload, ByteSource source, FixedSink sink) {
        int from = payload.end() - source.remaining();
        int end = Syntax.findEndOfStream(payload.array(), from, payload.end());
        sink.put(end < 0 ? source.rest() : source.take(end - from + Syntax.END_STREAM_LENGTH));
        return end < 0 ? -1 : end - from;
    }
}
