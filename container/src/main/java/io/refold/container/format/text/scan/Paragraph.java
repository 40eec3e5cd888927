package io.refold.container.format.text.scan;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.text.Lines;
import io.refold.container.format.text.Radix;
import java.util.List;

/**
 * Lines of digits with one width and one separator.
 *
 * @param digits all of them, without the separators
 * @param last whether no digits follow, not even after another kind of separator
 */
record Paragraph(Lines lines, Slice digits, boolean last) {
    static final int MAX_SEPARATOR = 128;

    /** Line ends as JSON and XML escape them. */
    private static final List<byte[]> ESCAPES = List.of(
            Ascii.of("\\n"),
            Ascii.of("\\r"),
            Ascii.of("&#10;"),
            Ascii.of("&#13;"),
            Ascii.of("&#xA;"),
            Ascii.of("&#xa;"),
            Ascii.of("&#xD;"),
            Ascii.of("&#xd;"));

    /** A notebook may keep each line as a string of its own. */
    private static final byte[] END_OF_LISTED_LINE = Ascii.of("\\n\",");

    /** Reads digits that begin before {@code start + most}, looking no further than the limit. */
    static Paragraph read(Radix radix, byte[] bytes, int start, int most, int limit) {
        int end = (int) Math.min(limit, (long) start + most);
        int at = radix.skipDigits(bytes, start, end);
        int second = skipSeparator(radix, bytes, at, limit);
        int width = second < end ? radix.skipDigits(bytes, second, end) - second : 0;
        Lines lines = Lines.UNBROKEN;
        Slice digits = new Slice(bytes, start, at - start);
        if (width > 0) {
            lines = new Lines(at - start, width, new Slice(bytes, at, second - at));
            byte[] separator = lines.separator().toArray();
            ByteSink sink = new ByteSink().put(digits);
            for (int count = width; count == width && Bytes.startsWith(bytes, at, end, separator); ) {
                int line = at + separator.length;
                count = radix.skipDigits(bytes, line, Math.min(end, line + width)) - line;
                sink.put(bytes, line, count);
                at = count > 0 ? line + count : at;
            }
            digits = sink.slice();
        }
        int next = skipSeparator(radix, bytes, at, limit);
        return new Paragraph(lines, digits, radix.skipDigits(bytes, next, Math.min(next + 1, limit)) == next);
    }

    private static int skipSeparator(Radix radix, byte[] bytes, int start, int limit) {
        int end = Math.min(limit, start + MAX_SEPARATOR);
        int at = Ascii.skipSpaces(bytes, start, end);
        while (radix == Radix.BASE64) {
            int escapeEnd = skipEscape(bytes, at, end);
            if (escapeEnd == at) {
                break;
            }
            at = Ascii.skipSpaces(bytes, escapeEnd, end);
        }
        return at;
    }

    private static int skipEscape(byte[] bytes, int at, int end) {
        if (Bytes.startsWith(bytes, at, end, END_OF_LISTED_LINE)) {
            int quote = Ascii.skipSpaces(bytes, at + END_OF_LISTED_LINE.length, end);
            if (quote < end && bytes[quote] == '"') {
                return quote + 1;
            }
        }
        for (byte[] escape : ESCAPES) {
            if (Bytes.startsWith(bytes, at, end, escape)) {
                return at + escape.length;
            }
        }
        return at;
    }
}
