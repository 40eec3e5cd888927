package io.refold.container.format.text.scan;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.text.Lines;
import io.refold.container.format.text.Radix;
import io.refold.container.format.text.Spelling;
import java.util.List;

/**
 * Lines of digits with one width and one separator.
 *
 * @param digits all of them, without the separators
 * @param last whether no digits follow, not even after another kind of separator
 */
record Paragraph(Lines lines, Spelling spelling, Slice digits, boolean last) {
    static final int MAX_SEPARATOR = 128;

    /** Base64 that is broken into lines at all has shorter ones, so what follows a longer one is something else. */
    private static final int MAX_LINE = 4096;

    /** Line ends as JSON, XML and URLs escape them. */
    private static final List<byte[]> ESCAPES = List.of(
            Ascii.of("\\n"),
            Ascii.of("\\r"),
            Ascii.of("&#10;"),
            Ascii.of("&#13;"),
            Ascii.of("&#xA;"),
            Ascii.of("&#xa;"),
            Ascii.of("&#xD;"),
            Ascii.of("&#xd;"),
            Ascii.of("%0A"),
            Ascii.of("%0D"));

    /** A notebook may keep each line as a string of its own. */
    private static final byte[] END_OF_LISTED_LINE = Ascii.of("\\n\",");

    /** Reads digits that begin before {@code start + most}, looking no further than the limit. */
    static Paragraph read(Radix radix, byte[] bytes, int start, int most, int limit) {
        int end = (int) Math.min(limit, (long) start + most);
        Digits digits = new Digits(radix);
        int at = digits.take(bytes, start, most, end, limit);
        int first = digits.count();
        int second = radix == Radix.BASE64 && first > MAX_LINE ? at : skipSeparator(radix, bytes, at, limit);
        int secondEnd = second > at ? digits.take(bytes, second, most, end, limit) : at;
        int width = digits.count() - first;
        Lines lines = Lines.UNBROKEN;
        if (width > 0) {
            lines = new Lines(first, width, new Slice(bytes, at, second - at));
            byte[] separator = lines.separator().toArray();
            at = secondEnd;
            for (int count = width; count == width && Bytes.startsWith(bytes, at, end, separator); ) {
                int before = digits.count();
                int lineEnd = digits.take(bytes, at + separator.length, width, end, limit);
                count = digits.count() - before;
                at = count > 0 ? lineEnd : at;
            }
        }
        int next = width > 0 ? skipSeparator(radix, bytes, at, limit) : second;
        boolean last = !digits.continueAt(bytes, next, limit);
        return new Paragraph(lines, digits.spelling(), digits.slice(), last);
    }

    /** Returns how many bytes of the text the first digits take. */
    int length(int count) {
        return (int) lines.length(count) + (spelling.isPlain() ? 0 : spelling.surplus(digits.slice(0, count)));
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
