package io.refold.container.format.pdf.scan;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.pdf.BodyTransform;
import io.refold.container.format.pdf.Marks;
import io.refold.container.format.pdf.Syntax;
import io.refold.container.scan.Layer;
import java.util.ArrayList;
import java.util.List;

/** Makes the payload of one body step: whole objects, up to about a segment or to what needs another kind of step. */
final class Stretch {
    /** What comes after the stretch. */
    enum Ending {
        TEXT,
        STREAM_DATA,
        XREF_TABLE,
        XREF_STREAM,
        FOREIGN_BYTES
    }

    /** A stream whose mark stands at an offset in the payload, and its bytes before "endstream", or -1. */
    record Stream(long offset, Dictionary dictionary, int span) {}

    /** A step of its own costs more than fewer entries do as text. */
    private static final int MIN_TABLE_ENTRIES = 8;

    /** How far the next token may be from the end of an object before the PDF is taken to have been cut short. */
    private static final int MAX_GAP = 64 << 10;

    private static final byte[] XREF = Ascii.of("xref");

    final List<Stream> streams = new ArrayList<>();
    final Lexer lexer;
    Ending ending = Ending.TEXT;

    private final byte[] bytes;
    private final int start;
    private final int limit;
    private final int goal;
    private final ByteSink payload = new ByteSink(1 << 12);
    private final TextMarker marker;
    private int end;
    private int objectNumber;
    private int generation;
    private boolean hasOddStream;
    private int objectStart = -1;
    private int streamLength = -1;

    /** Reads from a layer's position, which it does not move. */
    Stretch(Layer layer, int beginning) {
        int segmentSize = layer.settings().segmentSize();
        bytes = layer.bytes();
        start = layer.position();
        limit = start + Math.min(layer.available(), 2 * segmentSize);
        goal = start + segmentSize;
        end = start + (beginning == BodyTransform.AT_HEADER ? Syntax.HEADER.length() : 0);
        lexer = new Lexer(bytes, end, limit);
        marker = new TextMarker(bytes, end, payload);
        boolean more = beginning != BodyTransform.IN_STREAM || copyStream(Syntax.findEndOfStream(bytes, end, limit));
        while (more) {
            more = take(lexer.next());
        }
        marker.copyTo(end);
    }

    int length() {
        return end - start;
    }

    /** Returns how many bytes after the stretch were looked at. */
    int overshoot() {
        return lexer.end - end;
    }

    Slice payload() {
        return payload.slice();
    }

    boolean looksEncrypted() {
        return hasOddStream || lexer.sawEncrypt;
    }

    /** Returns the dictionary of the stream that the lexer has just reached. */
    Dictionary dictionary() {
        return new Dictionary(
                objectNumber, generation, bytes, objectStart < 0 ? lexer.start : objectStart, lexer.start);
    }

    /** Tells whether the stretch goes on. Until a token vouches for them, bytes are not part of it. */
    private boolean take(Lexer.Token token) {
        if (objectStart < 0 && lexer.start - end > MAX_GAP && !XrefTable.isEntry(bytes, end, limit)) {
            return stop(Ending.FOREIGN_BYTES);
        }
        return switch (token) {
            case OBJECT -> beginObject();
            case STREAM -> beginStream();
            case SUBSECTION -> {
                end = lexer.end;
                objectStart = -1;
                yield lexer.second < MIN_TABLE_ENTRIES || stop(Ending.XREF_TABLE);
            }
            case END_OBJECT -> endObject();
            case END_OF_FILE -> {
                end = lexer.end;
                objectStart = -1;
                yield isUpdateAhead() || stop(Ending.FOREIGN_BYTES);
            }
            case JUNK -> isDamagedSpot() || stop(Ending.FOREIGN_BYTES);
            case END -> {
                // An object too long for a step is cut anywhere.
                end = objectStart >= 0 && end < goal && limit > goal ? goal : end;
                yield stop(end >= goal ? Ending.TEXT : Ending.FOREIGN_BYTES);
            }
        };
    }

    private boolean beginObject() {
        if (lexer.start >= goal) {
            end = lexer.start;
            return stop(Ending.TEXT);
        }
        int numberEnd = Ascii.skipDigits(bytes, lexer.start, limit);
        if (Bytes.startsWith(bytes, numberEnd, lexer.end, Syntax.OBJECT_HEADER_END.array())) {
            marker.beginObject(lexer.start, lexer.end, lexer.first);
        }
        objectNumber = lexer.first;
        generation = lexer.second;
        objectStart = lexer.end;
        end = lexer.end;
        return true;
    }

    /** An object that is just a number often holds the length of the stream before it. */
    private boolean endObject() {
        if (objectStart >= 0) {
            int from = Ascii.skipSpaces(bytes, objectStart, lexer.start);
            markLength(from, Marks.PREVIOUS_LENGTH);
        }
        objectStart = -1;
        end = lexer.end;
        return true;
    }

    private boolean beginStream() {
        Dictionary dictionary = dictionary();
        end = lexer.end;
        if (XrefStreamReader.accepts(dictionary)) {
            return stop(Ending.XREF_STREAM);
        }
        int streamEnd = Syntax.findEndOfStream(bytes, end, limit);
        streamLength = streamEnd < 0 ? -1 : streamEnd - end;
        if (dictionary.number("Length", -1) >= 0) {
            markLength(dictionary.indexOf("Length"), Marks.NEXT_LENGTH);
        }
        marker.replace(end, end, Marks.STREAM, Marks.STREAM_TAG);
        if (streamLength < 0 || streamLength > StreamReader.MAX_UNCOUNTED) {
            streams.add(new Stream((long) payload.size() - Marks.STREAM_LENGTH, dictionary, streamLength));
            hasOddStream |= Filters.looksEncrypted(
                    dictionary, new Slice(bytes, end, streamLength < 0 ? limit - end : streamLength));
        }
        objectStart = -1;
        return copyStream(streamEnd);
    }

    private boolean copyStream(int streamEnd) {
        boolean whole = streamEnd >= 0;
        // Where more follows, stop short so as not to cut "endstream" in two.
        end = whole
                ? streamEnd + Syntax.END_STREAM_LENGTH
                : Math.max(end, limit - (limit > goal ? Syntax.END_STREAM_LENGTH : 0));
        marker.copyStreamTo(end);
        lexer.end = end;
        return whole || stop(Ending.STREAM_DATA);
    }

    private void markLength(int from, int mark) {
        int to = Ascii.skipDigits(bytes, from, lexer.start);
        int length = Ascii.plainNumber(bytes, from, to);
        if (length >= 0 && length <= streamLength && streamLength - length <= StreamReader.MAX_UNCOUNTED) {
            marker.replace(from, to, mark, streamLength - length);
        }
    }

    /** Tells whether "%%EOF" is followed by more of the same file, as in a linearised or updated one. */
    private boolean isUpdateAhead() {
        int next = Ascii.skipSpaces(bytes, end, limit);
        return next == limit
                ? limit > goal
                : Ascii.isDigit(bytes[next]) || bytes[next] == '%' || Bytes.startsWith(bytes, next, limit, XREF);
    }

    /** Tells whether junk is only a damaged spot in this object, and not another file. */
    private boolean isDamagedSpot() {
        return objectStart >= 0 && lexer.start - objectStart < MAX_GAP && bytes[lexer.start] != '%';
    }

    private boolean stop(Ending reason) {
        ending = reason;
        return false;
    }
}
